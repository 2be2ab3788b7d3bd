/* The grammar of ../takin/src/lua.grm. */
%define api.value.type {uint64_t}
%define api.token.prefix {T_}
%expect 0
%token NAME NUMBER STRING
%token AND "and" BREAK "break" DO "do" ELSE "else" ELSEIF "elseif" END "end" FALSE "false" FOR "for"
%token FUNCTION "function" GOTO "goto" IF "if" IN "in" LOCAL "local" NIL "nil" NOT "not" OR "or"
%token REPEAT "repeat" RETURN "return" THEN "then" TRUE "true" UNTIL "until" WHILE "while"
%token DOUBLE_SLASH "//" SHIFT_LEFT "<<" SHIFT_RIGHT ">>" EQUAL "==" NOT_EQUAL "~="
%token LESS_OR_EQUAL "<=" GREATER_OR_EQUAL ">=" DOUBLE_COLON "::" CONCAT ".." ELLIPSIS "..."
%left "or"
%left "and"
%left '<' '>' "<=" ">=" "~=" "=="
%left '|'
%left '~'
%left '&'
%left "<<" ">>"
%right ".."
%left '+' '-'
%left '*' '/' "//" '%'
%right "not" '#'
%right '^'
%%
start
    : block { result = $1; }
    ;
block
    : statements
    | statements "return" results { $$ = $1 + $3 + 1; }
    | statements "return" results ';' { $$ = $1 + $3 + 1; }
    ;
results
    : %empty { $$ = 0; }
    | expressions
    ;
statements
    : %empty { $$ = 0; }
    | statements statement { $$ = $1 + $2 + 1; }
    ;
statement
    : ';' { $$ = 0; }
    | targets '=' expressions { $$ = $1 + $3; }
    | call
    | "::" NAME "::" { $$ = 0; }
    | "break" { $$ = 0; }
    | "goto" NAME { $$ = 0; }
    | "do" block "end" { $$ = $2; }
    | "while" expression "do" block "end" { $$ = $2 + $4; }
    | "repeat" block "until" expression { $$ = $2 + $4; }
    | branches "end" { $$ = $1; }
    | branches "else" block "end" { $$ = $1 + $3; }
    | "for" NAME '=' expression ',' expression step "do" block "end" { $$ = $4 + $6 + $7 + $9; }
    | "for" names "in" expressions "do" block "end" { $$ = $2 + $4 + $6; }
    | "function" path body { $$ = $2 + $3; }
    | "function" path ':' NAME body { $$ = $2 + $5; }
    | "local" "function" NAME body { $$ = $4; }
    | "local" locals { $$ = $2; }
    | "local" locals '=' expressions { $$ = $2 + $4; }
    ;
branches
    : "if" expression "then" block { $$ = $2 + $4; }
    | branches "elseif" expression "then" block { $$ = $1 + $3 + $5; }
    ;
step
    : %empty { $$ = 0; }
    | ',' expression { $$ = $2; }
    ;
path
    : NAME { $$ = 1; }
    | path '.' NAME { $$ = $1 + 1; }
    ;
names
    : NAME { $$ = 1; }
    | names ',' NAME { $$ = $1 + 1; }
    ;
locals
    : local
    | locals ',' local { $$ = $1 + $3; }
    ;
local
    : NAME { $$ = 1; }
    | NAME '<' NAME '>' { $$ = 2; }
    ;
targets
    : target
    | targets ',' target { $$ = $1 + $3; }
    ;
target
    : NAME { $$ = 1; }
    | chain index { $$ = $1 + $2; }
    ;
call
    : chain invocation { $$ = $1 + $2; }
    ;
chain
    : target
    | call
    ;
expressions
    : expression
    | expressions ',' expression { $$ = $1 + $3; }
    ;
expression
    : expression "or" expression { $$ = $1 + $3 + 1; }
    | expression "and" expression { $$ = $1 + $3 + 1; }
    | expression '<' expression { $$ = $1 + $3 + 1; }
    | expression '>' expression { $$ = $1 + $3 + 1; }
    | expression "<=" expression { $$ = $1 + $3 + 1; }
    | expression ">=" expression { $$ = $1 + $3 + 1; }
    | expression "~=" expression { $$ = $1 + $3 + 1; }
    | expression "==" expression { $$ = $1 + $3 + 1; }
    | expression '|' expression { $$ = $1 + $3 + 1; }
    | expression '~' expression { $$ = $1 + $3 + 1; }
    | expression '&' expression { $$ = $1 + $3 + 1; }
    | expression "<<" expression { $$ = $1 + $3 + 1; }
    | expression ">>" expression { $$ = $1 + $3 + 1; }
    | expression ".." expression { $$ = $1 + $3 + 1; }
    | expression '+' expression { $$ = $1 + $3 + 1; }
    | expression '-' expression { $$ = $1 + $3 + 1; }
    | expression '*' expression { $$ = $1 + $3 + 1; }
    | expression '/' expression { $$ = $1 + $3 + 1; }
    | expression "//" expression { $$ = $1 + $3 + 1; }
    | expression '%' expression { $$ = $1 + $3 + 1; }
    | expression '^' expression { $$ = $1 + $3 + 1; }
    | "not" expression { $$ = $2 + 1; }
    | '#' expression { $$ = $2 + 1; }
    | '-' expression %prec "not" { $$ = $2 + 1; }
    | '~' expression %prec "not" { $$ = $2 + 1; }
    | "nil" { $$ = 1; }
    | "false" { $$ = 1; }
    | "true" { $$ = 1; }
    | "..." { $$ = 1; }
    | NUMBER { $$ = 1; }
    | STRING { $$ = 1; }
    | "function" body { $$ = $2; }
    | prefix
    | table
    ;
prefix
    : NAME { $$ = 1; }
    | '(' expression ')' { $$ = $2; }
    | prefix index { $$ = $1 + $2; }
    | prefix invocation { $$ = $1 + $2; }
    ;
index
    : '[' expression ']' { $$ = $2 + 1; }
    | '.' NAME { $$ = 1; }
    ;
invocation
    : arguments
    | ':' NAME arguments { $$ = $3 + 1; }
    ;
arguments
    : '(' ')' { $$ = 1; }
    | '(' expressions ')' { $$ = $2 + 1; }
    | table
    | STRING { $$ = 1; }
    ;
body
    : '(' parameters ')' block "end" { $$ = $2 + $4 + 1; }
    ;
parameters
    : %empty { $$ = 0; }
    | names
    | names ',' "..." { $$ = $1 + 1; }
    | "..." { $$ = 1; }
    ;
table
    : '{' '}' { $$ = 1; }
    | '{' fields '}' { $$ = $2 + 1; }
    | '{' fields separator '}' { $$ = $2 + 1; }
    ;
fields
    : field
    | fields separator field { $$ = $1 + $3; }
    ;
field
    : '[' expression ']' '=' expression { $$ = $2 + $5; }
    | NAME '=' expression { $$ = $3 + 1; }
    | expression
    ;
separator
    : ','
    | ';'
    ;
