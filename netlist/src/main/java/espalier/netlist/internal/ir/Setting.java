package espalier.netlist.internal.ir;

/**
 * A parameter of a black box, or a synthesis attribute. The name and a String value are the user's
 * text.
 *
 * @param value a Long, a Double, a Boolean, a String or a BV
 */
public record Setting(String name, Object value) {}
