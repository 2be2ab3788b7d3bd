mod placed {
    takin_macros::grammar! {
        %code { use std::ops::Range; }
        %skip " "
        %token W = r"[a-z]+"
        %start padded parts tail inlined
        %%
        nothing : %empty | '?' ;
        padded -> (Range<usize>, &'input str) : '<' inner '>' ;
        inner -> (Range<usize>, &'input str) : nothing W '=' W nothing { ($span, $text) } ;
        parts -> [Range<usize>; 4] : first=W middle=W* ';' gap=nothing '.' {
            [$span(first), $span(middle), $span(gap), $span(1).start..$span.end]
        } ;
        tail -> [Range<usize>; 3] : '1'? '2'? '3'? '4'? five='5'? word=W '6'? { [$span, $span(five), $span(word)] } ;
        inlined -> &'input str : '(' quoted ')' ;
        %inline quoted -> &'input str : nothing W+ nothing { $text } ;
    }
}

#[test]
fn an_empty_production_pulls_in_no_white_space() {
    assert_eq!(placed::padded::parse("<  a = b  >"), Ok((3..8, "a = b")));
    assert_eq!(placed::padded::parse("< ?a = b ? >"), Ok((2..10, "?a = b ?")));
    assert_eq!(placed::inlined::parse("(  a b  )"), Ok("a b"));
}

#[test]
fn each_part_has_a_span() {
    assert_eq!(placed::parts::parse(" a b c ; ? ."), Ok([1..2, 3..6, 9..10, 1..12]));
    assert_eq!(placed::parts::parse(" a  ;  ."), Ok([1..2, 2..2, 5..5, 1..8]));
}

#[test]
fn spans_reach_into_the_tail_of_a_long_alternative() {
    assert_eq!(placed::tail::parse(" 2 4 5 ab 6 "), Ok([1..11, 5..6, 7..9]));
    assert_eq!(placed::tail::parse("  ab "), Ok([2..4, 2..2, 2..4]));
}
