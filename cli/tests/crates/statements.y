/* No lex file goes with this one. */
%token IF ELSE NAME NUMBER
%left '+'
%%
program : /* empty */ | program statement '\n' ;
statement : IF expression { enter(); } statement { leave(); }
          | IF expression NAME statement ELSE statement
          | NAME[target] '=' expression[value] { set($target, $value); }
          | error
          ;
expression : expression '+' expression | NUMBER | call.args ;
call.args : '(' expression ')' ;
