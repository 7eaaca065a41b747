/** A part of the first-stage choices, and a bound on every plan in it. */
export interface SearchNode {
  bound: number;
  /** One step of work. The nodes returned cover this one. Null when nothing more can be learned. */
  expand: (() => Promise<SearchNode[]>) | null;
}
