//! A graph and its layout in, the statements of the parser out.
//!
//! A jump takes the held locals with it: as the value of a labelled block, in the variable that a
//! loop starts from, or in the dispatcher's enum.

use proc_macro2::{Ident, Span, TokenStream};
use quote::{format_ident, quote};
use syn::Lifetime;

use super::graph::{BlockId, Exit, Graph, Step};
use super::held::Held;
use super::layout::{Layout, Region};
use crate::base::IdVec;
use crate::emit::lexer::Fetcher;
use crate::emit::literal::number;
use crate::emit::names::type_tokens;
use crate::emit::values::Plan;
use crate::grammar::TypeId;

pub struct Writer<'a> {
    plan: &'a Plan<'a>,
    graph: &'a Graph,
    layout: Layout,
    fetcher: &'a Fetcher,
    inlines_lexer: bool,
    floor: usize,
    /// For each block, how many blocks are written in its place.
    weights: IdVec<BlockId, usize>,
    /// The loops around the code that is being written.
    open_loops: Vec<BlockId>,
}

impl<'a> Writer<'a> {
    pub fn new(
        plan: &'a Plan,
        graph: &'a Graph,
        fetcher: &'a Fetcher,
        inlines_lexer: bool,
    ) -> Self {
        let layout = Layout::new(graph);
        let lengths = plan.grammar.productions.iter().map(|it| it.symbols.len() + it.context.len());
        let weights = weights(graph, &layout);
        let (floor, open_loops) = (lengths.max().unwrap_or(0), Vec::new());
        Self { plan, graph, layout, fetcher, inlines_lexer, floor, weights, open_loops }
    }

    /// An endless loop, but for `break 'run` on a syntax error and `return`.
    pub fn dispatcher(&mut self) -> TokenStream {
        let (mut variants, mut arms, mut types) = (Vec::new(), Vec::new(), Vec::new());
        for block in self.graph.blocks.ids() {
            if self.layout.regions[block].as_ref().is_some_and(|region| region.is_dispatched) {
                let (name, fields) = (variant(block), self.fields(block, &mut types));
                let (locals, code) = (self.enter(block).locals(), self.region(block));
                variants.push(quote!(#name(#(#fields),*)));
                arms.push(quote!(Next::#name(#(#locals),*) => { #code }));
            }
        }
        let body = self.followed(quote!(match next { #(#arms)* }), &self.layout.followers.clone());
        let entries: Vec<Ident> = self.graph.entries.iter().map(|&it| variant(it)).collect();
        let (first, others, numbers) = (&entries[0], &entries[1..], (1u32..).map(number));
        let parameters = types.iter().map(|&it| type_parameter(it));
        let arguments = types.iter().map(|&it| type_tokens(self.plan.grammar, it));
        quote! {
            enum Next<#(#parameters),*> { #(#variants),* }
            let mut next: Next<#(#arguments),*> =
                match entry { #(#numbers => Next::#others(),)* _ => Next::#first() };
            'run: loop { next = 'next: { #body }; }
        }
    }

    /// The types of the locals that `block` is entered with. Those of values go into `types`.
    fn fields(&self, block: BlockId, types: &mut Vec<TypeId>) -> Vec<TokenStream> {
        let mut fields = Vec::new();
        for &symbol in &self.graph.blocks[block].held {
            if let Some(slot) = self.plan.value_slot(symbol) {
                types.extend((!types.contains(&slot)).then_some(slot));
                fields.push(type_parameter(slot));
            }
            fields.extend(self.plan.has_span(symbol).then(|| quote!(rt::Span)));
        }
        fields
    }

    fn enter(&self, block: BlockId) -> Held<'a> {
        Held::new(self.plan, self.floor, &self.graph.blocks[block].held)
    }

    /// A region and all that it dominates. Only nesting recurses, and the layout bounds that.
    fn region(&mut self, mut head: BlockId) -> TokenStream {
        let mut code = TokenStream::new();
        loop {
            let Region { is_loop, mut followers, .. } =
                self.layout.regions[head].clone().unwrap_or_default();
            if is_loop {
                self.open_loops.push(head);
                let tree = self.tree(head, self.enter(head));
                let body = self.followed(tree, &followers);
                self.open_loops.pop();
                let (label, locals) = (label("loop", head), self.enter(head).locals());
                if locals.is_empty() {
                    return quote!(#code #label: loop { #body });
                }
                let (carried, locals) = (format_ident!("carried{}", head.0), tuple(&locals));
                return quote! {
                    #code
                    let mut #carried = #locals;
                    #label: loop { let #locals = #carried; #body }
                };
            }
            let (tree, last) = (self.tree(head, self.enter(head)), followers.pop());
            let body = self.followed(tree, &followers);
            let Some(last) = last else { return quote!(#code #body) };
            code.extend(self.labelled(body, last));
            head = last;
        }
    }

    fn followed(&mut self, mut code: TokenStream, followers: &[BlockId]) -> TokenStream {
        for &follower in followers {
            code = self.labelled(code, follower);
            code.extend(self.region(follower));
        }
        code
    }

    /// `code`, in which a jump to `follower` is a `break`.
    fn labelled(&self, code: TokenStream, follower: BlockId) -> TokenStream {
        let (label, locals) = (label("block", follower), self.enter(follower).locals());
        let pattern = tuple(&locals);
        if locals.is_empty() {
            quote!(#label: { #code })
        } else {
            quote!(let #pattern = #label: { #code };)
        }
    }

    /// A block and those that only it leads to. Of a `match`, the heaviest arm is written after it,
    /// so the depth is logarithmic.
    fn tree(&self, mut id: BlockId, mut held: Held<'a>) -> TokenStream {
        let mut code = TokenStream::new();
        loop {
            let block = &self.graph.blocks[id];
            for step in &block.steps {
                code.extend(self.step(step, &mut held));
            }
            if let Exit::Accept = block.exit {
                let spill = held.spill_all();
                return quote!(#code #spill if cursor.is_in_pushed_mode() { break 'run; } return Ok(()););
            }
            let inlined =
                block.successors().into_iter().filter(|&it| self.layout.regions[it].is_none());
            let heaviest = inlined.max_by_key(|&it| self.weights[it]);
            code.extend(self.exit(&block.exit, heaviest, &held));
            match heaviest {
                Some(next) => id = next,
                None => return code,
            }
        }
    }

    /// A statement that comes to its end only on the way to `next`.
    fn exit(&self, exit: &Exit, next: Option<BlockId>, held: &Held<'a>) -> TokenStream {
        let arm = |target: Option<BlockId>| match target {
            Some(_) if target == next => quote!({}),
            Some(target) if self.layout.regions[target].is_some() => self.jump(target, held),
            Some(target) => {
                let tree = self.tree(target, held.clone());
                quote!({ #tree })
            }
            None => quote!(break 'run),
        };
        let (scrutinee, arms, other) = match exit {
            Exit::OnToken(arms, other) => (quote!(token), arms, arm(*other)),
            Exit::OnMark(arms, other) => (quote!(marks.top()), arms, arm(Some(*other))),
            Exit::Jump(target) if next.is_none() => return self.jump(*target, held),
            Exit::Jump(_) | Exit::Accept => return TokenStream::new(),
        };
        if let [(cases, Some(target))] = &arms[..]
            && let [only] = cases[..]
            && Some(*target) == next
        {
            let only = number(only);
            return quote!(if #scrutinee != #only { #other; });
        }
        let (cases, arms) = (arms.iter().map(|it| pattern(&it.0)), arms.iter().map(|it| arm(it.1)));
        quote!(match #scrutinee { #(#cases => #arms,)* _ => #other })
    }

    fn step(&self, step: &Step, held: &mut Held<'a>) -> TokenStream {
        match *step {
            Step::Fetch(ref expected) => {
                self.fetcher.fetch(if self.inlines_lexer { expected } else { &[] })
            }
            Step::Shift(token) => held.shift(token),
            Step::Reduce(production) => held.reduce(&self.plan.grammar.productions[production]),
            Step::Spill(count) => held.spill(count),
            Step::Mark(mark) => {
                let mark = number(mark);
                quote!(marks.push(#mark);)
            }
            Step::Unmark(count) => {
                let count = number(count as u64);
                quote!(marks.pop(#count);)
            }
        }
    }

    fn jump(&self, target: BlockId, held: &Held<'a>) -> TokenStream {
        let locals = held.locals();
        let values = tuple(&locals);
        if self.layout.regions[target].as_ref().is_some_and(|region| region.is_dispatched) {
            let name = variant(target);
            quote!(break 'next Next::#name(#(#locals),*))
        } else if self.open_loops.contains(&target) {
            let (label, carried) = (label("loop", target), format_ident!("carried{}", target.0));
            match locals.is_empty() {
                true => quote!(continue #label),
                false => quote!({ #carried = #values; continue #label; }),
            }
        } else {
            let (label, values) = (label("block", target), (!locals.is_empty()).then_some(values));
            quote!(break #label #values)
        }
    }
}

fn weights(graph: &Graph, layout: &Layout) -> IdVec<BlockId, usize> {
    let is_head = |block: BlockId| layout.regions[block].is_some();
    let mut order: Vec<_> =
        graph.blocks.ids().filter(|&it| is_head(it)).map(|it| (it, None)).collect();
    let mut at = 0;
    while let Some(&(block, _)) = order.get(at) {
        let inlined = graph.blocks[block].successors().into_iter().filter(|&it| !is_head(it));
        order.extend(inlined.map(|it| (it, Some(block))));
        at += 1;
    }
    let mut weights = IdVec::filled(1, graph.blocks.len());
    for (block, parent) in order.into_iter().rev() {
        if let Some(parent) = parent {
            weights[parent] += weights[block];
        }
    }
    weights
}

fn variant(block: BlockId) -> Ident {
    format_ident!("Block{}", block.0)
}

fn type_parameter(slot: TypeId) -> TokenStream {
    let name = format_ident!("Value{}", slot.0);
    quote!(#name)
}

fn label(kind: &str, block: BlockId) -> Lifetime {
    Lifetime::new(&format!("'{kind}{}", block.0), Span::call_site())
}

fn tuple(locals: &[Ident]) -> TokenStream {
    match locals {
        [only] => quote!(#only),
        _ => quote!((#(#locals),*)),
    }
}

/// `cases` are in ascending order.
fn pattern(cases: &[u32]) -> TokenStream {
    let runs = cases.chunk_by(|a, b| a + 1 == *b).map(|run| {
        let (first, last) = (number(run[0]), number(run[run.len() - 1]));
        if run.len() == 1 { quote!(#first) } else { quote!(#first..=#last) }
    });
    quote!(#(#runs)|*)
}
