/* The lab in its classic form: each action prints the production that it belongs to. */
%{
#include <stdio.h>

int yylex(void);
void yyerror(const char *message);
%}

%token DIGIT

%%
line   : expr '\n'        { printf("ACCEPT\n"); }
       ;
expr   : expr '+' term    { printf("E -> E + T\n"); }
       | expr '-' term    { printf("E -> E - T\n"); }
       | term             { printf("E -> T\n"); }
       ;
term   : term '*' factor  { printf("T -> T * F\n"); }
       | term '/' factor  { printf("T -> T / F\n"); }
       | factor           { printf("T -> F\n"); }
       ;
factor : '(' expr ')'     { printf("F -> ( E )\n"); }
       | DIGIT            { printf("F -> num\n"); }
       ;
%%

void yyerror(const char *message) {
    printf("%s\n", message);
}

int main(void) {
    return yyparse();
}
