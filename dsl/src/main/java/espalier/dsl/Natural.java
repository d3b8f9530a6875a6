package espalier.dsl;

/**
 * A whole number from zero up, as taken by whatever needs an index, an address or an amount: an
 * {@link Unsigned} or an {@link Index}. An index whose bound fits needs no logic to guard its
 * range.
 */
public sealed interface Natural extends Data permits Unsigned, Index {}
