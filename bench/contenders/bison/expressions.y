/* The grammar of ../takin/src/expressions.grm. */
%define api.value.type {uint64_t}
%define api.token.prefix {T_}
%expect 0
%token NUMBER
%%
start
    : sum { result = $1; }
    ;
sum
    : sum '+' term { $$ = $1 + $3; }
    | sum '-' term { $$ = $1 - $3; }
    | term
    ;
term
    : term '*' factor { $$ = $1 * $3; }
    | term '/' factor { $$ = $1 / ($3 | 1); }
    | factor
    ;
factor
    : '(' sum ')' { $$ = $2; }
    | NUMBER
    ;
