package espalier.dsl;

import static espalier.dsl.internal.trace.Errors.error;

import espalier.dsl.internal.build.Net;
import java.util.Iterator;
import java.util.List;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** The type of a {@link Union}: a tag, and room for the widest variant. */
final class UnionType<U extends Data> extends Type<Union<U>> {
  static final List<String> PARTS = List.of("tag", "payload");

  final List<Type<? extends U>> variants;
  final int payloadWidth;
  private final Class<U> sealed;
  private final Type<Index> tag;
  private final Type<BitVector> payload;

  UnionType(Class<U> sealed, List<Type<? extends U>> variants) {
    if (!sealed.isSealed()) {
      throw error(
          sealed.getSimpleName() + " is not sealed, so a match could not be complete; seal it");
    }
    this.sealed = sealed;
    this.variants = variants;
    checkComplete(sealed);
    this.payloadWidth = variants.stream().mapToInt(Type::width).max().orElse(0);
    this.tag = Index.type(variants.size());
    this.payload = BitVector.type(payloadWidth);
  }

  private void checkComplete(Class<?> kind) {
    if (kind.isSealed()) {
      for (Class<?> permitted : kind.getPermittedSubclasses()) {
        checkComplete(permitted);
      }
      return;
    }
    long count = variants.stream().filter(variant -> variant.javaClass() == kind).count();
    if (count != 1) {
      throw error(
          "the union of "
              + sealed.getSimpleName()
              + " got "
              + count
              + " types for "
              + kind.getSimpleName()
              + "; give one for each of its records");
    }
  }

  int positionOf(Class<?> variant) {
    for (int position = 0; position < variants.size(); position++) {
      if (variants.get(position).javaClass() == variant) {
        return position;
      }
    }
    throw error(variant.getSimpleName() + " is not one record of " + this + "; name one");
  }

  @Override
  public int width() {
    return tag.width() + payloadWidth;
  }

  @Override
  Class<?> javaClass() {
    return Union.class;
  }

  @Override
  Union<U> assemble(Iterator<Net> nets) {
    return new Union<>(this, tag.assemble(nets), payload.assemble(nets));
  }

  @Override
  void addLeaves(List<SignalType<?>> leaves) {
    tag.addLeaves(leaves);
    payload.addLeaves(leaves);
  }

  @Override
  void addLeafNames(String name, List<String> names) {
    PARTS.forEach(part -> names.add(name + "_" + part));
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof UnionType<?> type
        && sealed == type.sealed
        && variants.equals(type.variants);
  }

  @Override
  public int hashCode() {
    return variants.hashCode();
  }

  @Override
  public String toString() {
    return variants.stream().map(String::valueOf).collect(Collectors.joining(", ", "Union(", ")"));
  }
}
