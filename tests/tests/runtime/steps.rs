//! The steps that `takin parse` shows.

use takin::analyse::lr::{Action, StateId};
use takin::grammar::TokenId;
use takin_runtime::internal::{Interpreter, Move, Step};
use takin_tests::packed::Packed;

/// Checks each step against the table that was not packed, and returns the moves.
fn moves(packed: &Packed, text: &str) -> Vec<Move> {
    let mut moves = Vec::new();
    let mut on_step = |step: &Step<'_>| {
        assert_eq!(step.stack.len(), step.symbols.len() + 1);
        moves.push(step.action);
        let Some(row) = step.row else { return };
        assert_eq!(Some(&row), step.stack.last());
        let state = &packed.table.states[StateId(row)];
        let cell = state.action(TokenId(step.lookahead));
        match (step.action, cell.or(state.default_reduction.map(Action::Reduce))) {
            (Move::Shift(to), Some(Action::Shift(target))) => assert_eq!(to, Some(target.0)),
            (Move::Reduce { production, .. }, Some(Action::Reduce(it))) => {
                assert_eq!(production, it.0)
            }
            (Move::Accept, Some(Action::Accept)) | (Move::Error(_), None) => {}
            other => panic!("{other:?}"),
        }
    };
    Interpreter { on_step: Some(&mut on_step), ..packed.interpreter(true) }.run(text);
    moves
}

#[test]
fn each_step_is_a_cell_of_the_table() {
    let packed = Packed::new("%% e: e '+' t | t; t: 'n' | '(' e ')';");
    let moves = moves(&packed, "n+(n)");
    assert_eq!(moves.iter().filter(|it| matches!(it, Move::Shift(_))).count(), 5);
    assert_eq!((moves.len(), moves.last()), (12, Some(&Move::Accept)));
}

#[test]
fn repairs_are_steps_too() {
    let packed = Packed::new(
        r#"%on_error found ')' => skip "stray" %% e: e '+' t | t; t: 'n' | '(' e ')';"#,
    );
    let mut moves = moves(&packed, "n)+(n+");
    moves.retain(|it| !matches!(it, Move::Shift(_) | Move::Reduce { .. }));
    let insert = |name| Move::Insert(packed.token(name).0);
    let errors = [Move::Error(Some(0)), Move::Skip, Move::Error(None)];
    assert_eq!(moves, [&errors[..], &[insert("n"), insert(")"), Move::Accept]].concat());
}
