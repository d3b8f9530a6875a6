package espalier.library.internal.registers;

import java.math.BigInteger;

/** The addresses that an interconnect gives to a subordinate with a name. */
public record Region(String name, BigInteger base, BigInteger bytes) {}
