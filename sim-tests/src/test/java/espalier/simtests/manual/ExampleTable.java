package espalier.simtests.manual;

import espalier.netlist.EspalierException;
import java.io.IOException;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.List;
import org.commonmark.ext.gfm.tables.TableBlock;
import org.commonmark.ext.gfm.tables.TableCell;
import org.commonmark.ext.gfm.tables.TableRow;

/** A table whose column Gives has what the Java expression in its column Example prints as. */
final class ExampleTable {
  private static final String REFUSED = "an error";

  private ExampleTable() {}

  /** The faults of a table; any other kind of table has none. */
  static List<String> faults(Page page, TableBlock table, Snippets snippets)
      throws IOException, ReflectiveOperationException {
    List<TableRow> rows = Page.within(table, TableRow.class);
    List<String> header = cells(rows.remove(0));
    int example = header.indexOf("Example");
    int gives = header.indexOf("Gives");
    if (example < 0 || gives < 0) {
      return List.of();
    }
    rows.removeIf(row -> (cells(row).get(example) + cells(row).get(gives)).isEmpty());
    StringBuilder source = new StringBuilder("import espalier.dsl.*; import espalier.netlist.*;\n");
    source.append("public class Rows {\n");
    for (int i = 0; i < rows.size(); i++) {
      String expression = cells(rows.get(i)).get(example);
      source.append("public static Object row" + i + "() { return " + expression + "; }\n");
    }
    Class<?> compiled = snippets.compile(source + "}");
    List<String> faults = new ArrayList<>();
    for (int i = 0; i < rows.size(); i++) {
      String value = evaluate(compiled.getMethod("row" + i));
      if (!value.equals(cells(rows.get(i)).get(gives))) {
        faults.add(page.fault(rows.get(i), "the example gives " + value));
      }
    }
    return faults;
  }

  private static List<String> cells(TableRow row) {
    return Page.within(row, TableCell.class).stream().map(Page::text).toList();
  }

  private static String evaluate(Method row) throws IllegalAccessException {
    try {
      return String.valueOf(row.invoke(null));
    } catch (InvocationTargetException e) {
      return e.getCause() instanceof EspalierException ? REFUSED : e.getCause().toString();
    }
  }
}
