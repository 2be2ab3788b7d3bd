/*
 * Assignments, with a little of everything.
 */
%union { int number; char *name; }
%token <number> NUMBER "a number"
%token <name> NAME    /* lower case */
%token LET

// Loosest first.
%left '+' '-'

%%

program: /* nothing yet */
       | program let.statement ';'  { run(); }
       ;

/* The keyword is optional. */
let.statement: LET { declaring = 1; } NAME '=' sum
                 {
                     declare($3);
                     store($3, $5);
                 }
sum: sum[left] '+' sum[right] { $$ = $left + $right; }
   | sum '-' sum  /* minus */ { $$ = $1 - $3; }
   | "a number"
let.statement: NAME '=' sum
unused: NAME { lost(); }
