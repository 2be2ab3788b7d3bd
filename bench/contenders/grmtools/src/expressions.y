// The grammar of ../../takin/src/expressions.grm.
%start sum
%%
sum -> u64
    : sum '+' term { $1.wrapping_add($3) }
    | sum '-' term { $1.wrapping_sub($3) }
    | term { $1 }
    ;
term -> u64
    : term '*' factor { $1.wrapping_mul($3) }
    | term '/' factor { worker::divide($1, $3) }
    | factor { $1 }
    ;
factor -> u64
    : '(' sum ')' { $2 }
    | "NUMBER" { $1.map_or(0, |it| worker::number($lexer.span_str(it.span()))) }
    ;
