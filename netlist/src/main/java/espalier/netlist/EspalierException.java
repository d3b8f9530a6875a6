package espalier.netlist;

/**
 * A fault in what the user supplied: a design, a file, an option or a missing tool. The message is
 * complete without a stack trace: it gives the place, the cause and the fix.
 */
public class EspalierException extends RuntimeException {
  private static final long serialVersionUID = 1L;

  /** Creates an exception with a message for the user. */
  public EspalierException(String message) {
    super(message);
  }

  /** Creates an exception with a message for the user and the fault behind it. */
  public EspalierException(String message, Throwable cause) {
    super(message, cause);
  }
}
