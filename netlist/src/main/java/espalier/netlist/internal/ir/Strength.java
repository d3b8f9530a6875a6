package espalier.netlist.internal.ir;

/** How much a node's name matters, from least to most. Names are the user's text, not yet legal. */
public enum Strength {
  /** The node has no name. */
  NONE,
  /** Not the node's own: the name of the variable that it helps to compute. */
  CONTEXT,
  /** The Java variable, field or record component that holds it. */
  VARIABLE,
  /** Given by the designer in so many words. */
  EXPLICIT
}
