%x LONG
%{
static int opener_length, is_comment;
%}
%%
[ \t\r\n]+ ;
--([^\[\n][^\n]*|\[=*([^\[=\n][^\n]*)?)? ;
--\[=*\[    opener_length = yyleng - 2; is_comment = 1; BEGIN LONG;
\[=*\[      opener_length = yyleng; is_comment = 0; BEGIN LONG;
<LONG>[^\]]+|\] ;
<LONG>\]=*\] {
    if (yyleng != opener_length) {
        yyless(1);
    } else {
        BEGIN INITIAL;
        if (!is_comment) return T_STRING;
    }
}
<LONG><<EOF>> return T_YYUNDEF;
"and"       return T_AND;
"break"     return T_BREAK;
"do"        return T_DO;
"else"      return T_ELSE;
"elseif"    return T_ELSEIF;
"end"       return T_END;
"false"     return T_FALSE;
"for"       return T_FOR;
"function"  return T_FUNCTION;
"goto"      return T_GOTO;
"if"        return T_IF;
"in"        return T_IN;
"local"     return T_LOCAL;
"nil"       return T_NIL;
"not"       return T_NOT;
"or"        return T_OR;
"repeat"    return T_REPEAT;
"return"    return T_RETURN;
"then"      return T_THEN;
"true"      return T_TRUE;
"until"     return T_UNTIL;
"while"     return T_WHILE;
"//"        return T_DOUBLE_SLASH;
"<<"        return T_SHIFT_LEFT;
">>"        return T_SHIFT_RIGHT;
"=="        return T_EQUAL;
"~="        return T_NOT_EQUAL;
"<="        return T_LESS_OR_EQUAL;
">="        return T_GREATER_OR_EQUAL;
"::"        return T_DOUBLE_COLON;
".."        return T_CONCAT;
"..."       return T_ELLIPSIS;
[A-Za-z_][A-Za-z0-9_]* return T_NAME;
([0-9]+\.?[0-9]*|\.[0-9]+)([eE][+-]?[0-9]+)? return T_NUMBER;
0[xX]([0-9a-fA-F]+\.?[0-9a-fA-F]*|\.[0-9a-fA-F]+)([pP][+-]?[0-9]+)? return T_NUMBER;
\"([^"\\\n]|\\(z[ \t\r\n]*|[^z]))*\" return T_STRING;
'([^'\\\n]|\\(z[ \t\r\n]*|[^z]))*' return T_STRING;
.           return (unsigned char) yytext[0];
