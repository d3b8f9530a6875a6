package espalier.dsl;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;

/** Maps the operations of vec.jsonl to {@link Vec} and {@link RTree}. */
final class VecRows {
  private static final Pattern TOKEN = Pattern.compile("\"[^\"]*\"|-?\\d+|null|[\\[\\]{}]");

  private final List<?> args;

  private VecRows(List<?> args) {
    this.args = args;
  }

  static void check(String line) {
    List<?> row = parse(line);
    String op = (String) row.get(row.indexOf("op") + 1);
    Object result = new VecRows((List<?>) row.get(row.indexOf("args") + 1)).apply(op);
    assertThat(plain(result)).isEqualTo(row.get(row.indexOf("result") + 1));
  }

  /** Reads the JSON of these rows; an object becomes a list of its keys and values in turn. */
  private static List<?> parse(String line) {
    List<List<Object>> open = new ArrayList<>(List.of(new ArrayList<>()));
    for (String token : TOKEN.matcher(line).results().map(MatchResult::group).toList()) {
      List<Object> current = open.get(open.size() - 1);
      switch (token.charAt(0)) {
        case '[', '{' -> {
          open.add(new ArrayList<>());
          current.add(open.get(open.size() - 1));
        }
        case ']', '}' -> open.remove(open.size() - 1);
        case '"' -> current.add(token.substring(1, token.length() - 1));
        case 'n' -> current.add(Optional.empty());
        default -> current.add(Integer.valueOf(token));
      }
    }
    return (List<?>) open.get(0).get(0);
  }

  private static Object plain(Object result) {
    if (result instanceof Maybe<?> maybe) {
      return maybe.toOptional().isEmpty()
          ? Optional.empty()
          : Integer.valueOf(maybe.value().toString());
    }
    List<?> parts = Shapes.parts(result);
    return parts == null ? result : parts.stream().map(VecRows::plain).toList();
  }

  private static String f(Object a, Object b) {
    return "(" + a + " " + b + ")";
  }

  private static String g(String a) {
    return a + "'";
  }

  private int number(int position) {
    return (Integer) args.get(position);
  }

  private String text(int position) {
    return (String) args.get(position);
  }

  private Vec<String> vec(int position) {
    return Vec.from((List<?>) args.get(position)).map(String.class::cast);
  }

  private Vec<Integer> indices(int position) {
    return Vec.from((List<?>) args.get(position)).map(Integer.class::cast);
  }

  private Vec<Vec<String>> matrix(int position) {
    VecRows rows = new VecRows((List<?>) args.get(position));
    return Vec.tabulate(rows.args.size(), rows::vec);
  }

  private Object apply(String op) {
    return switch (op) {
      case "+>>" -> vec(1).shiftInFirst(text(0));
      case "<<+" -> vec(0).shiftInLast(text(1));
      case "backpermute", "gather" -> vec(0).gather(indices(1));
      case "concat" -> Vec.flatten(matrix(0));
      case "dfold" -> vec(1).dfold(text(0), (i, x, acc) -> f(f(i, x), acc));
      case "drop" -> vec(1).drop(number(0));
      case "dtfold" -> vec(0).dtfold(VecRows::g, (level, a, b) -> f(level, f(a, b)));
      case "elemIndex" -> vec(1).elemIndex(text(0));
      case "fold" -> vec(0).fold(VecRows::f);
      case "foldl" -> vec(1).foldl(text(0), VecRows::f);
      case "foldl1" -> vec(0).foldl1(VecRows::f);
      case "foldr" -> vec(1).foldr(text(0), VecRows::f);
      case "foldr1" -> vec(0).foldr1(VecRows::f);
      case "generate" -> Vec.generate(number(0), text(1), VecRows::g);
      case "ifoldl" -> vec(1).ifoldl(text(0), (acc, i, x) -> f(acc, f(i, x)));
      case "ifoldr" -> vec(1).ifoldr(text(0), (i, x, acc) -> f(f(i, x), acc));
      case "imap", "smap" -> vec(0).imap(VecRows::f);
      case "interleave" -> vec(1).interleave(number(0));
      case "iterate" -> Vec.iterate(number(0), text(1), VecRows::g);
      case "izipWith" -> vec(0).izipWith(vec(1), (i, x, y) -> f(i, f(x, y)));
      case "mapAccumL" -> vec(1).mapAccumL(text(0), (acc, x) -> Pair.of(f(acc, x), f(x, acc)));
      case "mapAccumR" -> vec(1).mapAccumR(text(0), (acc, x) -> Pair.of(f(acc, x), f(x, acc)));
      case "merge" -> vec(0).merge(vec(1));
      case "permute" -> vec(0).permute(indices(1), vec(2), VecRows::f);
      case "postscanl" -> vec(1).postscanl(text(0), VecRows::f);
      case "postscanr" -> vec(1).postscanr(text(0), VecRows::f);
      case "replace" -> vec(2).replace(number(0), text(1));
      case "reverse" -> vec(0).reverse();
      case "rotateLeft" -> vec(0).rotateLeft(Signed.of(32, number(1)));
      case "rotateLeftS" -> vec(0).rotateLeft(number(1));
      case "rotateRight" -> vec(0).rotateRight(Signed.of(32, number(1)));
      case "rotateRightS" -> vec(0).rotateRight(number(1));
      case "scanl" -> vec(1).scanl(text(0), VecRows::f);
      case "scanlPar" -> vec(0).scanlPar(VecRows::f);
      case "scanr" -> vec(1).scanr(text(0), VecRows::f);
      case "scatter" -> vec(0).scatter(indices(1), vec(2));
      case "select" -> vec(3).select(number(0), number(1), number(2));
      case "shiftInAt0" -> vec(0).shiftInAt0(vec(1));
      case "shiftInAtN" -> vec(0).shiftInAtN(vec(1));
      case "shiftOutFrom0" -> vec(1).shiftOutFrom0(number(0), "_");
      case "shiftOutFromN" -> vec(1).shiftOutFromN(number(0), "_");
      case "splitAt" -> vec(1).splitAt(number(0));
      case "stencil1d" -> vec(1).stencil1d(number(0), window -> window.foldl1(VecRows::f));
      case "stencil2d" ->
          Vec.stencil2d(matrix(2), number(0), number(1), w -> Vec.flatten(w).foldl1(VecRows::f));
      case "take" -> vec(1).take(number(0));
      case "tdfold" -> vec(0).toTree().tdfold(VecRows::g, (level, a, b) -> f(level, f(a, b)));
      case "tfold" -> vec(0).toTree().tfold(VecRows::g, VecRows::f);
      case "transpose" -> Vec.transpose(matrix(0));
      case "unconcat" -> vec(1).unconcat(number(0));
      case "vfold" -> vec(0).<String>vfold((done, x, ys) -> ys.map(VecRows::g).append(f(done, x)));
      case "windows1d" -> vec(1).windows1d(number(0));
      case "windows2d" -> Vec.windows2d(matrix(2), number(0), number(1));
      default -> throw new AssertionError("unknown op " + op);
    };
  }
}
