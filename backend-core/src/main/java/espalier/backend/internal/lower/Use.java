package espalier.backend.internal.lower;

import org.jspecify.annotations.Nullable;

/**
 * A statement's use of a term. If the term needs a name and has none, it is called after its owner
 * and its role there, as in {@code total_next}.
 */
record Use(Term term, Place place, @Nullable Term owner, String role) {}
