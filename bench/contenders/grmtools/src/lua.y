// The grammar of ../../takin/src/lua.grm.
%start block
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
block -> u64
    : statements { $1 }
    | statements "return" results { $1 + $3 + 1 }
    | statements "return" results ';' { $1 + $3 + 1 }
    ;
results -> u64
    : %empty { 0 }
    | expressions { $1 }
    ;
statements -> u64
    : %empty { 0 }
    | statements statement { $1 + $2 + 1 }
    ;
statement -> u64
    : ';' { 0 }
    | targets '=' expressions { $1 + $3 }
    | call { $1 }
    | "::" "NAME" "::" { 0 }
    | "break" { 0 }
    | "goto" "NAME" { 0 }
    | "do" block "end" { $2 }
    | "while" expression "do" block "end" { $2 + $4 }
    | "repeat" block "until" expression { $2 + $4 }
    | branches "end" { $1 }
    | branches "else" block "end" { $1 + $3 }
    | "for" "NAME" '=' expression ',' expression step "do" block "end" { $4 + $6 + $7 + $9 }
    | "for" names "in" expressions "do" block "end" { $2 + $4 + $6 }
    | "function" path body { $2 + $3 }
    | "function" path ':' "NAME" body { $2 + $5 }
    | "local" "function" "NAME" body { $4 }
    | "local" locals { $2 }
    | "local" locals '=' expressions { $2 + $4 }
    ;
branches -> u64
    : "if" expression "then" block { $2 + $4 }
    | branches "elseif" expression "then" block { $1 + $3 + $5 }
    ;
step -> u64
    : %empty { 0 }
    | ',' expression { $2 }
    ;
path -> u64
    : "NAME" { 1 }
    | path '.' "NAME" { $1 + 1 }
    ;
names -> u64
    : "NAME" { 1 }
    | names ',' "NAME" { $1 + 1 }
    ;
locals -> u64
    : local { $1 }
    | locals ',' local { $1 + $3 }
    ;
local -> u64
    : "NAME" { 1 }
    | "NAME" '<' "NAME" '>' { 2 }
    ;
targets -> u64
    : target { $1 }
    | targets ',' target { $1 + $3 }
    ;
target -> u64
    : "NAME" { 1 }
    | chain index { $1 + $2 }
    ;
call -> u64
    : chain invocation { $1 + $2 }
    ;
chain -> u64
    : target { $1 }
    | call { $1 }
    ;
expressions -> u64
    : expression { $1 }
    | expressions ',' expression { $1 + $3 }
    ;
expression -> u64
    : expression "or" expression { $1 + $3 + 1 }
    | expression "and" expression { $1 + $3 + 1 }
    | expression '<' expression { $1 + $3 + 1 }
    | expression '>' expression { $1 + $3 + 1 }
    | expression "<=" expression { $1 + $3 + 1 }
    | expression ">=" expression { $1 + $3 + 1 }
    | expression "~=" expression { $1 + $3 + 1 }
    | expression "==" expression { $1 + $3 + 1 }
    | expression '|' expression { $1 + $3 + 1 }
    | expression '~' expression { $1 + $3 + 1 }
    | expression '&' expression { $1 + $3 + 1 }
    | expression "<<" expression { $1 + $3 + 1 }
    | expression ">>" expression { $1 + $3 + 1 }
    | expression ".." expression { $1 + $3 + 1 }
    | expression '+' expression { $1 + $3 + 1 }
    | expression '-' expression { $1 + $3 + 1 }
    | expression '*' expression { $1 + $3 + 1 }
    | expression '/' expression { $1 + $3 + 1 }
    | expression "//" expression { $1 + $3 + 1 }
    | expression '%' expression { $1 + $3 + 1 }
    | expression '^' expression { $1 + $3 + 1 }
    | "not" expression { $2 + 1 }
    | '#' expression { $2 + 1 }
    | '-' expression %prec "not" { $2 + 1 }
    | '~' expression %prec "not" { $2 + 1 }
    | "nil" { 1 }
    | "false" { 1 }
    | "true" { 1 }
    | "..." { 1 }
    | "NUMBER" { 1 }
    | "STRING" { 1 }
    | "function" body { $2 }
    | prefix { $1 }
    | table { $1 }
    ;
prefix -> u64
    : "NAME" { 1 }
    | '(' expression ')' { $2 }
    | prefix index { $1 + $2 }
    | prefix invocation { $1 + $2 }
    ;
index -> u64
    : '[' expression ']' { $2 + 1 }
    | '.' "NAME" { 1 }
    ;
invocation -> u64
    : arguments { $1 }
    | ':' "NAME" arguments { $3 + 1 }
    ;
arguments -> u64
    : '(' ')' { 1 }
    | '(' expressions ')' { $2 + 1 }
    | table { $1 }
    | "STRING" { 1 }
    ;
body -> u64
    : '(' parameters ')' block "end" { $2 + $4 + 1 }
    ;
parameters -> u64
    : %empty { 0 }
    | names { $1 }
    | names ',' "..." { $1 + 1 }
    | "..." { 1 }
    ;
table -> u64
    : '{' '}' { 1 }
    | '{' fields '}' { $2 + 1 }
    | '{' fields separator '}' { $2 + 1 }
    ;
fields -> u64
    : field { $1 }
    | fields separator field { $1 + $3 }
    ;
field -> u64
    : '[' expression ']' '=' expression { $2 + $5 }
    | "NAME" '=' expression { $3 + 1 }
    | expression { $1 }
    ;
separator -> ()
    : ',' {}
    | ';' {}
    ;
