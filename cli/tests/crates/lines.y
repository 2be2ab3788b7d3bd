%token DIGIT PRINT
%%
line : PRINT sum '\n' { printf("%d\n", $2); } ;
sum : sum '+' DIGIT { $$ = $1 + $3; } | DIGIT ;
