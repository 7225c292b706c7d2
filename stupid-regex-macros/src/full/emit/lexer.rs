//! Writes a lexer's module: the type `Lexicon`, which has its DFA as tables and as code.

use super::emitter::Emitter;
use super::tokens::{label, number, ranges};
use proc_macro2::TokenStream;
use quote::{ToTokens, quote};
use stupid_regex_compiler::automaton::Dfa;
use stupid_regex_compiler::encode;
use stupid_regex_compiler::lexer::graph::{Edge, Graph, GraphNode, Transition};
use stupid_regex_compiler::lexer::{LexerCode, LexerPlan, OtherParts, PlannedPart};

pub fn items(plan: &LexerPlan, utf8: bool) -> TokenStream {
    let mut emitter = Emitter::new(utf8, 0);
    let dfa = emitter.dfa(&plan.dfa);
    let scan = plan.code.as_ref().map(|code| scan(&mut emitter, code));
    let others = plan.others.as_ref().map(|others| other_rules(&mut emitter, others));
    let items = emitter.items;
    quote! {
        pub(super) struct Lexicon;

        impl LexerRules for Lexicon {
            #[inline(always)]
            fn dfa(&self) -> (&Tables<'_>, u32) {
                (#dfa)
            }

            #others
            #scan
        }

        #items
    }
}

fn other_rules(emitter: &mut Emitter, OtherParts { parts, starts }: &OtherParts) -> TokenStream {
    let mut writer = encode::Writer::new(emitter.utf8);
    let parts =
        Vec::from_iter(parts.iter().map(|PlannedPart { rule, program, is_lazy, .. }| {
            let program = writer.program(program).0;
            quote!(OtherPart { rule: #rule, program: #program, is_lazy: #is_lazy })
        }));
    let starts = writer.plan(starts).0;
    let tables = emitter.tables(&writer.finish());
    quote! {
        #[inline(always)]
        fn others(&self) -> Option<OtherRules<'_>> {
            Some(OtherRules { tables: #tables, starts: #starts, parts: &[#(#parts),*] })
        }
    }
}

fn scan(
    emitter: &mut Emitter,
    LexerCode { dfa, graph, blanks, keywords }: &LexerCode,
) -> TokenStream {
    let blanks = (!blanks.is_empty()).then(|| {
        let blanks = emitter.bytes(*blanks);
        quote!(at = #blanks::walk(haystack, at);)
    });
    let attempt = attempt(emitter, dfa, graph);
    let keywords = (!keywords.hosts.is_empty()).then(|| {
        let hosts = keywords.hosts.iter().copied().map(number);
        let (table, multiplier, bits) =
            (emitter.table(&keywords.table()), keywords.multiplier, keywords.bits);
        quote! {
            if let #(#hosts)|* = rule {
                rule = keyword_or(rule, #table, #multiplier, #bits, haystack, Span { start, end });
            }
        }
    });
    quote! {
        #[inline(always)]
        fn scan(&self, haystack: &[u8], mut at: usize) -> Scanned {
            #blanks
            let (start, mut end, mut rule) = (at, at, NO_RULE);
            #attempt
            #keywords
            Scanned { span: Span { start, end }, rule, stopped: at }
        }
    }
}

/// Runs a DFA from `at`, and leaves its last match in `end` and `rule`.
fn attempt(emitter: &mut Emitter, dfa: &Dfa, graph: &Graph) -> TokenStream {
    let mut writer = GraphEmitter { emitter, dfa, graph, path: Vec::new() };
    let roots = Vec::from_iter((0..graph.nodes.len()).filter(|&node| graph.nodes[node].is_root));
    let mut root = |node: usize| {
        let run = writer.run(node);
        let body = writer.node(node);
        quote!(#run #body)
    };
    // The usual start comes before the loop, so that nothing has to be dispatched to reach it.
    let (first, roots) = match graph.starts[..] {
        [start] if !graph.is_reentered(start) => {
            (root(start), Vec::from_iter(roots.into_iter().filter(|&node| node != start)))
        }
        _ => (quote!(), roots),
    };
    let bodies = Vec::from_iter(roots.iter().map(|&node| root(node)));
    let start = match graph.starts[..] {
        [start] => number(start).into_token_stream(),
        _ => {
            let (starts, tables) = (graph.starts.iter().copied().map(number), emitter.dfa(dfa));
            quote!(const { &[#(#starts),*] }[class_before(#tables, haystack, at)])
        }
    };
    let numbers = roots.into_iter().map(number);
    quote! {
        let mut node: u16 = #start;
        'attempt: {
            // The test always holds. It keeps the Rust compiler from finding the loop unreachable.
            'dispatch: { if at <= haystack.len() { #first } }
            loop {
                'dispatch: {
                    match node { #(#numbers => { #bodies })* _ => break 'attempt }
                }
            }
        }
    }
}

struct GraphEmitter<'a> {
    emitter: &'a mut Emitter,
    dfa: &'a Dfa,
    graph: &'a Graph,
    /// The nodes that the code being written is inside of.
    path: Vec<usize>,
}

impl GraphEmitter<'_> {
    /// Passes the bytes that lead back to a node.
    fn run(&mut self, node: usize) -> Option<TokenStream> {
        let run = Some(self.graph.nodes[node].run).filter(|run| !run.is_empty())?;
        let run = self.emitter.bytes(run);
        Some(quote!(at = #run::skip_guarded::<1>(haystack, at);))
    }

    /// A node after its run. It never runs to its end.
    fn node(&mut self, index: usize) -> TokenStream {
        let node = &self.graph.nodes[index];
        let accept = node.accept.map(accept);
        if node.edges.is_empty() {
            return quote!(#accept break 'attempt;);
        }
        let (read, cases) = self.branches(node);
        self.path.push(index);
        let bodies = Vec::from_iter(node.edges.iter().map(|edge| self.edge(edge, node.decodes)));
        self.path.pop();
        let again = label("node_", index);
        quote! {
            #again: loop {
                #accept
                let (next_is, after) = #read;
                match next_is { #(#cases => { #bodies })* _ => break 'attempt }
            }
        }
    }

    /// How a node reads the next character and the position after it, and the pattern of each edge.
    fn branches(&mut self, node: &GraphNode) -> (TokenStream, Vec<TokenStream>) {
        /// The optimizer tests ranges one after another. From so many edges on, a table and one jump are faster.
        const FEWEST_FOR_TABLE: usize = 7;
        let edges = node.edges.iter();
        let literal = |value: usize| number(value).into_token_stream();
        let any = |cases: Vec<TokenStream>| quote!(#(#cases)|*);
        if node.decodes {
            let tables = self.emitter.dfa(self.dfa);
            let classes = |edge: &Edge| {
                any(Vec::from_iter(edge.classes.iter().map(|&class| literal(class.into()))))
            };
            (quote!(class_at(#tables, haystack, at)), Vec::from_iter(edges.map(classes)))
        } else if edges.len() >= FEWEST_FOR_TABLE {
            let table = self.emitter.table(&node.edge_table());
            let read = quote!((#table[byte_or_end(haystack, at) as usize], at + 1));
            (read, Vec::from_iter((0..edges.len()).map(literal)))
        } else {
            let bytes = |edge: &Edge| {
                any(Vec::from_iter(ranges(edge.bytes).chain(edge.at_end.then(|| quote!(256)))))
            };
            (quote!((byte_or_end(haystack, at), at + 1)), Vec::from_iter(edges.map(bytes)))
        }
    }

    fn edge(&mut self, edge: &Edge, decodes: bool) -> TokenStream {
        match edge.step {
            Transition::Test => quote!(rule = NO_RULE; break 'attempt;),
            Transition::Move { accept: rule, target } => {
                let accept = rule.map(accept);
                let go =
                    target.map_or(quote!(break 'attempt;), |target| self.go_to(target, decodes));
                quote!(#accept #go)
            }
        }
    }

    /// Moves over the character that has been read, and on to a node.
    fn go_to(&mut self, target: usize, decodes: bool) -> TokenStream {
        let is_enclosing = self.path.contains(&target);
        if self.graph.nodes[target].is_root && !is_enclosing {
            let target = number(target);
            return quote!((at, node) = (after, #target); break 'dispatch;);
        }
        let run = self.run(target);
        // A letter beyond ASCII is mostly followed by another, so a run of bytes would be empty there.
        let step = match run {
            Some(run) if decodes && self.graph.nodes[target].decodes => {
                quote!(if after == at + 1 { at = after; #run } else { at = after; })
            }
            run => quote!(at = after; #run),
        };
        let again = label("node_", target);
        let rest = if is_enclosing { quote!(continue #again;) } else { self.node(target) };
        quote!(#step #rest)
    }
}

fn accept(rule: usize) -> TokenStream {
    let rule = number(rule);
    quote!((end, rule) = (at, #rule);)
}
