/* The grammar of ../takin/src/json.grm. */
%define api.value.type {uint64_t}
%define api.token.prefix {T_}
%expect 0
%token STRING NUMBER
%token TRUE "true" FALSE "false" NULL "null"
%%
start
    : value { result = $1; }
    ;
value
    : STRING { $$ = 1; }
    | NUMBER { $$ = 1; }
    | "true" { $$ = 1; }
    | "false" { $$ = 1; }
    | "null" { $$ = 1; }
    | '[' ']' { $$ = 1; }
    | '[' elements ']' { $$ = $2 + 1; }
    | '{' '}' { $$ = 1; }
    | '{' members '}' { $$ = $2 + 1; }
    ;
elements
    : value
    | elements ',' value { $$ = $1 + $3; }
    ;
members
    : STRING ':' value { $$ = $3; }
    | members ',' STRING ':' value { $$ = $1 + $5; }
    ;
