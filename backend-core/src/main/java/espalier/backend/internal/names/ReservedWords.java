package espalier.backend.internal.names;

import java.util.HashSet;
import java.util.Locale;
import java.util.Set;

/** The words that cannot be names. VHDL's are reserved in any letter case. */
public final class ReservedWords {
  private static final Set<String> VERILOG =
      words(
          """
          always and assign automatic begin buf bufif0 bufif1 case casex casez cell cmos config
          deassign default defparam design disable edge else end endcase endconfig endfunction
          endgenerate endmodule endprimitive endspecify endtable endtask event for force forever
          fork function generate genvar highz0 highz1 if ifnone incdir include initial inout input
          instance integer join large liblist library localparam macromodule medium module nand
          negedge nmos nor noshowcancelled not notif0 notif1 or output parameter pmos posedge
          primitive pull0 pull1 pulldown pullup pulsestyle_ondetect pulsestyle_onevent rcmos real
          realtime reg release repeat rnmos rpmos rtran rtranif0 rtranif1 scalared showcancelled
          signed small specify specparam strong0 strong1 supply0 supply1 table task time tran
          tranif0 tranif1 tri tri0 tri1 triand trior trireg unsigned use uwire vectored wait wand
          weak0 weak1 while wire wor xnor xor
          """);

  /** With the classes of its built-in package, and the words that Icarus adds. */
  private static final Set<String> SYSTEM_VERILOG =
      words(
          """
          accept_on alias always_comb always_ff always_latch assert assume before bind bins binsof
          bit break byte chandle checker class clocking const constraint context continue cover
          covergroup coverpoint cross dist do endchecker endclass endclocking endgroup endinterface
          endpackage endprogram endproperty endsequence enum eventually expect export extends extern
          final first_match foreach forkjoin global iff ignore_bins illegal_bins implements implies
          import inside int interconnect interface intersect join_any join_none let local logic
          longint matches modport nettype new nexttime null package packed priority program property
          protected pure rand randc randcase randsequence ref reject_on restrict return s_always
          s_eventually s_nexttime s_until s_until_with sequence shortint shortreal soft solve static
          string strong struct super sync_accept_on sync_reject_on tagged this throughout
          timeprecision timeunit type typedef union unique unique0 until until_with untyped var
          virtual void wait_order weak wildcard with within
          mailbox process semaphore std bool wone wreal
          """);

  private static final Set<String> VHDL =
      words(
          """
          abs access after alias all and architecture array assert assume assume_guarantee attribute
          begin block body buffer bus case component configuration constant context cover default
          disconnect downto else elsif end entity exit fairness file for force function generate
          generic group guarded if impure in inertial inherit inout is label library linkage literal
          loop map mod nand new next nor not null of on open or others out package parameter port
          postponed procedure process property protected pure range record register reject release
          rem report restrict restrict_guarantee return rol ror select sequence severity shared
          signal sla sll sra srl strong subtype then to transport type unaffected units until use
          variable vmode vprop vunit wait when while with xnor xor
          """);

  /** What the printed VHDL refers to, and a signal of the same name would hide. */
  private static final Set<String> VHDL_LIBRARY =
      words(
          """
          ieee std work rtl std_logic std_logic_vector std_ulogic
          std_ulogic_vector unsigned signed resize shift_left shift_right to_integer to_unsigned
          to_signed to_x01 rising_edge falling_edge boolean integer natural real string character
          true false failure fs ps ns xor_reduce xor_operand xor_result xor_index
          bit bit_vector to_bit to_bitvector to_stdulogic to_stdlogicvector
          recast_bit recast_bit_vector recast_unsigned recast_signed recast_levels recast_operand
          """);

  /** Those that are not reserved above. */
  private static final Set<String> CPP =
      words(
          """
          alignas alignof and_eq asm atomic_cancel atomic_commit atomic_noexcept auto bitand bitor
          catch char char16_t char32_t compl concept const_cast constexpr decltype delete double
          dynamic_cast explicit float friend goto inline long mutable namespace noexcept not_eq
          nullptr operator or_eq private public reinterpret_cast requires short sizeof static_assert
          static_cast switch synchronized template thread_local throw try typeid typename using
          volatile wchar_t xor_eq NULL
          """);

  /** No keywords, but common in C++ or SystemC. */
  private static final Set<String> DISLIKED_BY_VERILATOR =
      words(
          """
          abort cdecl complex const_iterator const_reference deque far huge interrupt
          iterator list near override pascal queue reference sc_clock sc_in sc_inout sc_out
          sc_signal sensitive sensitive_neg sensitive_pos set stack transaction_safe
          transaction_safe_dynamic type_info uint16_t uint32_t uint8_t vector
          """);

  /** A port of a top module may still have one, since the output is valid as 93 and as 2008. */
  private static final Set<String> VHDL_2019 = words("private view vpkg\n");

  private static final Set<String> OWN_IN_VERILOG =
      words(
          """
          _unused _start _fail _clear _bank _blocks _first _words _word  _index
          _divide _dividend _divisor _remainder _rest _bits _step
          """);

  private static final Set<String> ALL = new HashSet<>();
  private static final Set<String> ALL_OF_VHDL = new HashSet<>();

  static {
    ALL.addAll(VERILOG);
    ALL.addAll(SYSTEM_VERILOG);
    ALL.addAll(CPP);
    ALL_OF_VHDL.addAll(VHDL);
    ALL_OF_VHDL.addAll(VHDL_LIBRARY);
    ALL_OF_VHDL.addAll(VHDL_2019);
  }

  private ReservedWords() {}

  /** Whether some language, or some tool for one, has a use for the name. */
  static boolean anywhere(String name) {
    return ALL.contains(name) || ALL_OF_VHDL.contains(name.toLowerCase(Locale.ROOT));
  }

  static boolean inVhdlLibraries(String name) {
    return VHDL_LIBRARY.contains(name.toLowerCase(Locale.ROOT));
  }

  /** Whether the templates of Verilog use the name, as it is or with a number. */
  static boolean isOwnInVerilog(String name) {
    return name.startsWith("_") && OWN_IN_VERILOG.contains(name.replaceFirst("_\\d+$", ""));
  }

  public static boolean inVerilog(String name) {
    return VERILOG.contains(name);
  }

  public static boolean inSystemVerilog(String name) {
    return VERILOG.contains(name) || SYSTEM_VERILOG.contains(name);
  }

  public static boolean inVhdl(String name) {
    return VHDL.contains(name.toLowerCase(Locale.ROOT));
  }

  /** Whether Verilator remarks on a port of this name, such as {@code interrupt}, yet takes it. */
  public static boolean isDislikedByVerilator(String name) {
    return DISLIKED_BY_VERILATOR.contains(name) || CPP.contains(name) || inSystemVerilog(name);
  }

  private static Set<String> words(String text) {
    Set<String> words = new HashSet<>();
    for (int start = 0, end = 0; end < text.length(); end++) {
      if (text.charAt(end) <= ' ') {
        words.add(text.substring(start, end));
        start = end + 1;
      }
    }
    return words;
  }
}
