%{
#include "y.tab.h"
%}
%option noyywrap

digit [0-9]

%%
{digit}+  {yylval = atoi(yytext); return DIGIT;}
"+"       {return '+';}
"-"       {return '-';}
"*"       {return '*';}
"/"       {return '/';}
"("       {return '(';}
")"       {return ')';}
\n        {return '\n';}
[ \t\r]   ;
.         {return yytext[0];}
%%
