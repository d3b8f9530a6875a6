package espalier.importer.internal.eval;

import java.util.function.Supplier;

/** A module that has been found in a file, and is parsed only if it is asked for. */
public record UnparsedModule(String name, Position position, Supplier<ModuleInterface> parser) {}
