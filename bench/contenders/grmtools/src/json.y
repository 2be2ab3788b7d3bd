// The grammar of ../../takin/src/json.grm.
%start value
%%
value -> u64
    : "STRING" { 1 }
    | "NUMBER" { 1 }
    | "true" { 1 }
    | "false" { 1 }
    | "null" { 1 }
    | '[' ']' { 1 }
    | '[' elements ']' { $2 + 1 }
    | '{' '}' { 1 }
    | '{' members '}' { $2 + 1 }
    ;
elements -> u64
    : value { $1 }
    | elements ',' value { $1 + $3 }
    ;
members -> u64
    : "STRING" ':' value { $3 }
    | members ',' "STRING" ':' value { $1 + $5 }
    ;
