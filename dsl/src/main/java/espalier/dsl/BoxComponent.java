package espalier.dsl;

import java.util.function.UnaryOperator;

/**
 * A module of existing HDL with a typed interface, as {@code hdl-gen import} writes. An instance of
 * it is the black box itself. As the top of a design, it is a module that holds only the box.
 *
 * @param <I> the record of its ports, whose names and types must be those of the box
 */
public interface BoxComponent<I extends Record> extends Component<I> {
  /** The module, with its parameters and sources. */
  BlackBox blackBox();

  /** The same component with a changed box, such as {@code box -> box.model(Fast::new)}. */
  default BoxComponent<I> withBox(UnaryOperator<BlackBox> change) {
    return new ChangedBox<>(this, change.apply(blackBox()));
  }

  @Override
  default void build(Circuit c, I io) {
    I box = c.instance(this);
    c.connect(io, box);
  }

  /** The name of the module around the box, which must differ from that of the box. */
  @Override
  default String moduleName() {
    return Component.super.moduleName() + "_top";
  }
}
