package espalier.dsl;

/** What {@link BoxComponent#withBox} gives. */
record ChangedBox<I extends Record>(BoxComponent<I> original, BlackBox blackBox)
    implements BoxComponent<I> {
  @Override
  public I ports(Sides s) {
    return original.ports(s);
  }

  @Override
  public String moduleName() {
    return original.moduleName();
  }

  @Override
  public Model model() {
    return original.model();
  }

  @Override
  public Stimulus stimulus() {
    return original.stimulus();
  }
}
