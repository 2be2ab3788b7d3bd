%%
[ \t\r\n]+ ;
[0-9]+ {
    uint64_t sum = 0;
    for (int index = 0; index < yyleng; index++) sum = sum * 10 + (yytext[index] - '0');
    yylval = sum;
    return T_NUMBER;
}
. return (unsigned char) yytext[0];
