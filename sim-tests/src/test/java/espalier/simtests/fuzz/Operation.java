package espalier.simtests.fuzz;

/** What a step of a recipe can do. The step's choice picks among an operation's variants. */
enum Operation {
  INPUT(Family.SOURCE, 0, 0),
  CONSTANT(Family.SOURCE, 0, 2),

  CAST(Family.SIGNAL, 1, 10),
  EQ(Family.SIGNAL, 2, 4),
  NE(Family.SIGNAL, 2, 4),
  BIT(Family.SIGNAL, 1, 4),
  BIT_AT(Family.SIGNAL, 2, 2),
  SLICE(Family.SIGNAL, 1, 10),
  CONCAT(Family.SIGNAL, 2, 7),
  SPLICE(Family.SIGNAL, 2, 8),
  REWIRE(Family.SIGNAL, 1, 8),
  REDUCE(Family.SIGNAL, 1, 6),
  COUNT(Family.SIGNAL, 1, 2),
  BIT_LOGIC(Family.SIGNAL, 2, 8),
  MUX(Family.SIGNAL, 3, 10),
  ANNOTATE(Family.SIGNAL, 1, 1),

  ADD(Family.NUMERIC, 2, 7),
  SUB(Family.NUMERIC, 2, 7),
  MUL(Family.NUMERIC, 2, 4),
  NEGATE(Family.NUMERIC, 1, 3),
  ABS(Family.NUMERIC, 1, 1),
  COMPARE(Family.NUMERIC, 2, 14),
  MIN_MAX(Family.NUMERIC, 2, 2),
  RANGE(Family.NUMERIC, 2, 1),
  SATURATE(Family.NUMERIC, 2, 4),

  AND(Family.WORD, 2, 4),
  OR(Family.WORD, 2, 4),
  XOR(Family.WORD, 2, 4),
  NOT(Family.WORD, 1, 5),
  ADD_WIDE(Family.WORD, 2, 2),
  SUB_WIDE(Family.WORD, 2, 2),
  MUL_WIDE(Family.WORD, 2, 4),
  QUOT(Family.WORD, 2, 2),
  REM(Family.WORD, 2, 2),
  DIV(Family.WORD, 2, 1),
  MOD(Family.WORD, 2, 1),
  SHIFT(Family.WORD, 1, 5),
  SHIFT_BY(Family.WORD, 2, 8),
  ROTATE(Family.WORD, 1, 1),
  ROTATE_BY(Family.WORD, 2, 2),
  EDIT_BIT(Family.WORD, 3, 3),
  SIGN(Family.WORD, 2, 2),
  RESIZE(Family.WORD, 1, 10),

  INDEX(Family.AGGREGATE, 2, 2),
  FIXED(Family.AGGREGATE, 2, 2),
  VEC(Family.AGGREGATE, 4, 4),
  RECORD(Family.AGGREGATE, 3, 2),
  MATCH(Family.AGGREGATE, 3, 2),
  WIRE(Family.AGGREGATE, 4, 4),

  REGISTER(Family.STATE, 2, 10),
  FEEDBACK(Family.STATE, 2, 3),
  REG(Family.STATE, 4, 3),
  MACHINE(Family.STATE, 2, 2),
  RAM(Family.STATE, 4, 6),
  ROM(Family.STATE, 2, 2),
  ASSERT(Family.STATE, 1, 1),
  PRINT(Family.STATE, 2, 1),
  SWITCH(Family.CHOICE, 4, 4),
  PARTS(Family.CHOICE, 4, 3),
  TABLE(Family.CHOICE, 2, 3),
  FALSE_LOOP(Family.CHOICE, 2, 2),
  STREAM(Family.LIBRARY, 4, 3),
  PIPELINE(Family.LIBRARY, 3, 1),
  SYNCHRONISER(Family.LIBRARY, 2, 1),
  PIN(Family.OUTSIDE, 2, 2),
  BLACK_BOX(Family.OUTSIDE, 1, 2);

  enum Family {
    SOURCE,
    SIGNAL,
    NUMERIC,
    WORD,
    AGGREGATE,
    STATE,
    CHOICE,
    LIBRARY,
    /** What leaves the circuit's own module, and so is never nested in a further one. */
    OUTSIDE;

    boolean isClocked() {
      return this == STATE || this == CHOICE || this == LIBRARY;
    }
  }

  final Family family;
  final int arity;

  /** How often it is drawn, relative to the others. */
  final int weight;

  Operation(Family family, int arity, int weight) {
    this.family = family;
    this.arity = arity;
    this.weight = weight;
  }
}
