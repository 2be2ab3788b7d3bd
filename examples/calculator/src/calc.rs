//! The whole calculator: a grammar and its actions.

takin_macros::grammar! {
    %code { use std::collections::HashMap; }
    %error String
    %param variables: &mut HashMap<String, f64>

    %skip r"\s+"
    %token NUM -> f64 = r"[0-9]+(\.[0-9]+)?" as "a number" {
        $text.parse::<f64>().map_err(|error| error.to_string())?
    }
    %token NAME = r"[a-z]+" as "a name"

    %left '+' '-'
    %left '*' '/'
    %precedence NEG
    %right '^'
    %%
    statement -> f64
        : name=NAME '=' value=expr { variables.insert(name.to_owned(), value); value }
        | expr
        ;

    expr -> f64
        : expr '+' expr        { $1 + $3 }
        | expr '-' expr        { $1 - $3 }
        | expr '*' expr        { $1 * $3 }
        | expr '/' expr        { $1 / $3 }
        | expr '^' expr        { $1.powf($3) }
        | '-' e=expr %prec NEG { -e }
        | "max" '(' xs=sep1(expr, ',') ')' { xs.into_iter().fold(f64::MIN, f64::max) }
        | name=NAME { *variables.get(name).ok_or_else(|| format!("`{name}` has no value"))? }
        | '(' expr ')'
        | NUM
        ;
}
