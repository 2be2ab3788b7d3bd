//! The predictive table of a [`Rewritten`] grammar (Aho, Lam, Sethi and Ullman, "Compilers",
//! algorithm 4.31), with synch cells from FOLLOW (section 4.4.5).

use super::verdict::{LeftRecursion, left_recursions};
use super::{Derivation, Part, Rewritten, entries};
use crate::analyse::sets::Sets;
use crate::base::{Diagnostic, Id, IdVec, limits};
use crate::grammar::{Associativity, Grammar, ProductionId, RuleId, TokenId, TokenSet};

/// All rule and production numbers here are those of `rewritten.grammar`.
#[derive(Clone)]
pub struct LlTable {
    pub rewritten: Rewritten,
    pub sets: Sets,
    pub select: IdVec<ProductionId, TokenSet>,
    pub cells: IdVec<RuleId, IdVec<TokenId, Cell>>,
    /// One for each cell that several productions claim, by rule and then by token.
    pub conflicts: Vec<Conflict>,
    /// If there is any, no parser can be made, whatever `%expect` says.
    pub left_recursions: Vec<LeftRecursion>,
    /// The indexes of the error entries that can never apply.
    pub unused_entries: Vec<usize>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Cell {
    /// An error: the token is skipped.
    Blank,
    Expand(ProductionId),
    /// An error on a token that can follow the rule: the rule is given up.
    Synch,
    /// An error with this index in `Grammar::error_entries`.
    Entry(u32),
}

#[derive(Clone, Debug)]
pub struct Conflict {
    pub rule: RuleId,
    pub token: TokenId,
    /// The first is in the cell: the earliest that can begin with the token, or else the earliest.
    pub productions: Vec<ProductionId>,
    pub kind: ConflictKind,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum ConflictKind {
    /// Several productions can begin with the token.
    FirstFirst,
    /// One can begin with the token, and another can be empty before it: the dangling else.
    FirstFollow,
    /// Several can be empty before the token.
    FollowFollow,
    /// Like `FirstFollow`, where an LR parser would go by `%left` or `%right`. Taking the token
    /// would build another tree than those ask for.
    Precedence,
}

impl LlTable {
    pub(super) fn new(grammar: &Grammar, rewritten: Rewritten) -> Result<Self, Diagnostic> {
        let new = &rewritten.grammar;
        if new.rules.len() * new.tokens.len() > limits::TABLE_CELLS {
            return Err(too_large(new));
        }
        let sets = Sets::new(new);
        let mut table = Self {
            select: IdVec::default(),
            cells: IdVec::default(),
            conflicts: Vec::new(),
            left_recursions: left_recursions(new),
            unused_entries: Vec::new(),
            sets,
            rewritten,
        };
        table.find_select();
        for rule in table.rewritten.grammar.rules.ids() {
            table.add_row(grammar, rule);
        }
        entries::fill(grammar, &mut table);
        Ok(table)
    }

    /// Whether the rewritten grammar is LL(1).
    pub fn is_ll1(&self) -> bool {
        self.conflicts.is_empty() && self.left_recursions.is_empty()
    }

    /// The tokens on which a production is chosen, once conflicts are resolved.
    pub fn chosen_on(&self, production: ProductionId) -> impl Iterator<Item = TokenId> + '_ {
        let row = &self.cells[self.rewritten.grammar.productions[production].rule];
        self.select[production].iter().filter(move |&token| row[token] == Cell::Expand(production))
    }

    /// What recursive descent takes when the token chooses nothing: a rule's only production, or
    /// the one that can be empty.
    pub fn default_production(&self, rule: RuleId) -> Option<ProductionId> {
        let grammar = &self.rewritten.grammar;
        let productions = &grammar.rules[rule].productions;
        let is_empty =
            |&it: &ProductionId| self.sets.all_nullable(&grammar.productions[it].symbols);
        productions.iter().copied().find(|it| productions.len() == 1 || is_empty(it))
    }

    /// For each rule, whether it has one production, which runs an action before it needs a token.
    /// Such a rule is expanded without a look at the input, just as yacc makes a default reduction.
    pub fn eager_rules(&self) -> IdVec<RuleId, bool> {
        let grammar = &self.rewritten.grammar;
        let mut is_eager = IdVec::filled(false, grammar.rules.len());
        let mut begun_by = IdVec::filled(Vec::new(), grammar.rules.len());
        let mut pending = Vec::new();
        for rule in self.rewritten.rules() {
            if let [only] = grammar.rules[rule].productions[..] {
                match self.rewritten.parts(only).first() {
                    Some(Part::Marker(_)) => pending.push(rule),
                    Some(&Part::Rule(first)) => begun_by[first].push(rule),
                    _ => {}
                }
            }
        }
        while let Some(rule) = pending.pop() {
            is_eager[rule] = true;
            pending.append(&mut begun_by[rule]);
        }
        is_eager
    }

    fn find_select(&mut self) {
        let grammar = &self.rewritten.grammar;
        for production in grammar.productions.iter() {
            let mut select = grammar.token_set();
            if self.sets.add_first(&production.symbols, &mut select) {
                select.union_with(&self.sets.follow[production.rule]);
            }
            self.select.push(select);
        }
    }

    fn add_row(&mut self, grammar: &Grammar, rule: RuleId) {
        let new = &self.rewritten.grammar;
        let mut row = IdVec::filled(Cell::Blank, new.tokens.len());
        for token in self.sets.follow[rule].iter() {
            row[token] = Cell::Synch;
        }
        let mut contested = new.token_set();
        for &production in &new.rules[rule].productions {
            for token in self.select[production].iter() {
                match row[token] {
                    Cell::Expand(_) => _ = contested.insert(token),
                    _ => row[token] = Cell::Expand(production),
                }
            }
        }
        for token in contested.iter() {
            let mut conflict = self.conflict(rule, token);
            row[token] = Cell::Expand(conflict.productions[0]);
            if conflict.kind == ConflictKind::FirstFollow && new.tokens[token].precedence.is_some()
            {
                match self.precedence_takes_token(grammar, &conflict) {
                    Some(true) => continue,
                    Some(false) => conflict.kind = ConflictKind::Precedence,
                    None => {}
                }
            }
            self.conflicts.push(conflict);
        }
        debug_assert_eq!(self.cells.len(), rule.index());
        self.cells.push(row);
    }

    fn conflict(&self, rule: RuleId, token: TokenId) -> Conflict {
        let grammar = &self.rewritten.grammar;
        let claims = grammar.rules[rule].productions.iter().copied();
        let (mut productions, empty): (Vec<_>, Vec<_>) = claims
            .filter(|&production| self.select[production].contains(token))
            .partition(|&it| self.sets.can_begin(&grammar.productions[it].symbols, token));
        let kind = match productions.len() {
            0 => ConflictKind::FollowFollow,
            1 => ConflictKind::FirstFollow,
            _ => ConflictKind::FirstFirst,
        };
        productions.extend(empty);
        Conflict { rule, token, productions, kind }
    }

    /// Whether precedence surely has an LR parser shift here, as it does for an `else` that binds
    /// tighter than the `if` without one. `None` if it has no say.
    fn precedence_takes_token(&self, grammar: &Grammar, conflict: &Conflict) -> Option<bool> {
        let &[_, empty] = &conflict.productions[..] else { return Some(false) };
        let first = self.rewritten.parts(empty).first().and_then(|part| part.marker());
        // A loop's ε does not know which production it ends.
        let is_loop = self.rewritten.derivations[conflict.rule] == Derivation::Loop;
        let Some(reduction) = first.filter(|_| !is_loop) else { return Some(false) };
        let token = grammar.tokens[conflict.token].precedence?;
        let level = grammar.precedence(reduction)?.level;
        Some(
            token.level > level
                || token.level == level && token.associativity == Associativity::Right,
        )
    }
}

fn too_large(rewritten: &Grammar) -> Diagnostic {
    Diagnostic::error(format!(
        "a predictive table of {} rules by {} tokens passes the limit of {} cells",
        rewritten.rules.len(),
        rewritten.tokens.len(),
        limits::TABLE_CELLS
    ))
    .at(rewritten.rules[rewritten.starts[0]].span)
    .help("use `%algorithm ielr`")
}
