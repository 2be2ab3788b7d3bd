%option case-insensitive
%x COMMENT
digit [0-9]
%%
[ \t\n]*   ;
let        return LET;
[a-z]+     { yylval.name = strdup(yytext); return NAME; }
x          return LET;
^{digit}+  { yylval.number = atoi(yytext);
             return NUMBER; }
[-+=;]     return *yytext;

 /* Comments do not nest. */
"/*"       BEGIN(COMMENT);
<COMMENT>{
  "*/"     BEGIN(INITIAL);
  <<EOF>>  { yyerror("unclosed comment"); }
}
.          yyerror("stray character");
