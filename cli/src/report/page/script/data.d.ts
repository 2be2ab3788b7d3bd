// The page's data. Each interface mirrors the Rust struct of its name in cli/src/report.

/** A token's number, or the number of tokens plus a rule's. */
type SymbolId = number;
/** An index in `Report.lists`. Large grammars repeat the same few lists thousands of times. */
type ListId = number;

interface Report {
  title: string;
  version: string;
  /** Such as "LALR(1)". */
  method: string;
  classes: GrammarClass[];
  findings: Finding[];
  /** A sentence for each thing that was left out. */
  cuts: string[];
  lists: number[][];
  tokens: Token[];
  /** The tokens that head a table's columns. */
  terminals: number[];
  /** The grammar that the table and the steps speak of. */
  grammar: Grammar;
  /** The grammar as written, if LL(1) had to rewrite it. */
  original?: Grammar;
  diagrams: Diagram[];
  entries: ErrorEntry[];
  table: LrTable | LlTable | OperatorTable;
  conflicts: ConflictGroup[];
  lexer?: Lexer;
  parse?: Parse;
}

interface GrammarClass {
  name: string;
  /** Absent if a limit kept it from being decided. */
  holds?: boolean;
  reason: string;
}

interface Finding {
  isError: boolean;
  message: string;
  /** As the terminal shows it. */
  text: string;
}

interface Token {
  name: string;
  patterns: string[];
  precedence?: string;
  isSkipped: boolean;
}

interface Grammar {
  rules: Rule[];
  productions: Production[];
}

interface Rule {
  name: string;
  isAugmented: boolean;
  place: string;
  docs: string;
  productions: number[];
  nullable: boolean;
  first: ListId;
  follow: ListId;
}

interface Production {
  rule: number;
  symbols: SymbolId[];
}

interface Diagram {
  name: string;
  /** Absent for a template or an inline rule. */
  rule?: number;
  svg: string;
}

interface ErrorEntry {
  message: string;
  remedy: string;
}

interface LrTable {
  kind: "lr";
  starts: number;
  states: State[];
  drawing?: Drawing;
}

interface State {
  /** The symbol on every edge that leads here. */
  symbol?: SymbolId;
  kernel: [production: number, dot: number, lookaheads: ListId | null][];
  /** The closure adds every production of these rules. */
  implied: [rule: number, lookaheads: ListId | null][];
  /** Lists of states, each of which knows its symbol. */
  shifts: ListId;
  gotos: ListId;
  reductions: [production: number, tokens: ListId][];
  default?: number;
  accepts?: true;
  forbidden?: number[];
  entries?: [entry: number, tokens: ListId][];
  /** The reductions that lost a conflict. */
  rejected?: [token: number, production: number][];
  resolutions?: [production: number, outcome: "shift" | "reduce" | "error", tokens: ListId][];
}

interface LlTable {
  kind: "ll";
  /** By production. */
  select: ListId[];
  /** By rule. */
  rows: LlRow[];
}

interface LlRow {
  expansions: [production: number, tokens: ListId][];
  synch: ListId;
  entries: [entry: number, tokens: ListId][];
  rejected: [token: number, production: number][];
}

interface OperatorTable {
  kind: "operator";
  firstVt: ListId[];
  lastVt: ListId[];
  /** For each token on the stack, a sign or a space for each token in the input. */
  relations: string[];
  rejected: [left: number, right: number, sign: string][];
}

interface ConflictGroup {
  title: string;
  cells: [row: number, token: number][];
  explanation: string[];
  /** The LR state at the dot of the readings. */
  state?: number;
  readings: Reading[];
  advice: string[];
}

/** One way out of a conflict. */
interface Reading {
  action: string;
  /** With a • at the conflict. */
  sentence?: string;
  tree: Tree;
}

interface Tree {
  nodes: TreeNode[];
  roots: number[];
}

interface TreeNode {
  label: string;
  kind: "rule" | "token" | "empty" | "dot" | "inserted";
  children?: number[];
  /** The input that a token stands for, where its label does not say. */
  text?: string;
  /** The steps that create it, that match or expand it, and that throw it away. */
  born?: number;
  settled?: number;
  dropped?: number;
}

/** A graph that has been laid out. Places are the centres of things. */
interface Drawing {
  width: number;
  height: number;
  nodes: DrawnNode[];
  edges: DrawnEdge[];
}

interface DrawnNode {
  id: number;
  x: number;
  y: number;
  width: number;
  height: number;
  /** Whether it only names a state that is drawn elsewhere. */
  isReference: boolean;
  isStart: boolean;
  isAccepting: boolean;
  /** Each has a text, and a remark in a second column. */
  lines: [string, string][];
  /** How many of the lines are an LR state's kernel. */
  kernel: number;
}

interface DrawnEdge {
  /** Indexes of nodes. */
  from: number;
  to: number;
  label: string;
  x: number;
  y: number;
  points: [number, number][];
}

interface Lexer {
  /** The states of the NFA, of its subset construction, and of the minimal DFA. */
  sizes: [number, number, number];
  starts: [mode: string, state: number][];
  states: LexerState[];
  drawing?: Drawing;
  patterns: PatternDrawing[];
}

interface LexerState {
  id: number;
  accepts?: string;
  moves: [label: string, target: number][];
}

interface PatternDrawing {
  token: number;
  drawing: Drawing;
}

interface Parse {
  name: string;
  lines: string[];
  isFinished: boolean;
  tokens: Lexeme[];
  /** Whether they were cut at the limit. */
  hasMoreTokens: boolean;
  hasMoreSteps: boolean;
  errors: InputError[];
  frames: Frame[];
  steps: Step[];
  tree: Tree;
}

interface Lexeme {
  token: number;
  text: string;
  line: number;
  column: number;
}

interface InputError {
  line: number;
  column: number;
  /** In characters, within its line. */
  length: number;
  message: string;
  notes: string[];
  step?: number;
}

/** One place of a stack. Steps share what they have in common. */
interface Frame {
  below?: number;
  symbol?: SymbolId;
  state?: number;
}

interface Step {
  /** The frame on top of the stack. */
  top?: number;
  /** How many tokens of the input are behind the parser. */
  position: number;
  lookahead: number;
  isInserted?: true;
  /** The table's row, if the move comes from the table. */
  row?: number;
  action: Action;
}

type Action =
  | { kind: "shift" | "shiftError"; state: number | null }
  | { kind: "reduce"; production: number; state: number | null }
  | { kind: "expand"; production: number }
  | { kind: "error"; entry: number | null }
  | { kind: "insert"; token: number }
  | { kind: "match" | "accept" | "skip" | "pop" };
