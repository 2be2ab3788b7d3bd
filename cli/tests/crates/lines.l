%%
"print" { return PRINT; }
[0-9]+  { yylval = atoi(yytext); return DIGIT; }
[+\n]   { return yytext[0]; }
" "     ;
