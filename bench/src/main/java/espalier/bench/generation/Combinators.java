package espalier.bench.generation;

import espalier.dsl.Pair;
import espalier.dsl.Vec;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Function;

/** The combinators whose work should be in proportion to the length, a multiple of 8. */
final class Combinators {
  private Combinators() {}

  static Map<String, Function<Vec<Integer>, ?>> linear() {
    Map<String, Function<Vec<Integer>, ?>> all = new LinkedHashMap<>();
    all.put("repeated append", v -> v.foldl(Vec.<Integer>of(), Vec::append));
    all.put("repeated prepend", v -> v.foldl(Vec.<Integer>of(), Vec::prepend));
    all.put(
        "repeated concat", v -> v.foldl(Vec.<Integer>of(), (built, x) -> built.concat(Vec.of(x))));
    all.put("repeated tail", v -> v.foldl(v, (rest, x) -> rest.tail()));
    all.put("repeated init", v -> v.foldl(v, (rest, x) -> rest.init()));
    all.put("iterate", v -> Vec.iterate(v.length(), 0, x -> x + 1));
    all.put("map", v -> v.map(x -> x + 1));
    all.put("imap", v -> v.imap(Integer::sum));
    all.put("filter", v -> v.filter(x -> x % 2 == 0));
    all.put("concatMap", v -> v.concatMap(x -> Vec.of(x, x)));
    all.put("zipWith", v -> v.zipWith(v, Integer::sum));
    all.put("zip and unzip", v -> Vec.unzip(v.zip(v)));
    all.put("reverse", Vec::reverse);
    all.put("rotateLeft", v -> v.rotateLeft(5));
    all.put("merge", v -> v.merge(v));
    all.put("interleave", v -> v.interleave(8));
    all.put("unconcat and flatten", v -> Vec.flatten(v.unconcat(8)));
    all.put("transpose", v -> Vec.transpose(v.unconcat(8)));
    all.put("gather", v -> v.gather(v.toList()));
    all.put("scatter", v -> v.scatter(v.toList(), v));
    all.put("permute", v -> v.permute(v.toList(), v, Integer::sum));
    all.put("fold", v -> v.fold(Integer::sum));
    all.put("foldr", v -> v.foldr(0, Integer::sum));
    all.put("dfold", v -> v.dfold(0, (level, x, sum) -> x + sum));
    all.put("scanl", v -> v.scanl(0, Integer::sum));
    all.put("scanr", v -> v.scanr(0, Integer::sum));
    all.put("mapAccumL", v -> v.mapAccumL(0, (sum, x) -> Pair.of(sum + x, sum)));
    all.put("stencil1d", v -> v.stencil1d(3, window -> window.at(1)));
    all.put("stencil2d", v -> Vec.stencil2d(v.unconcat(8), 2, 2, window -> window.at(1).at(1)));
    all.put("toString and parse", v -> Vec.parse(v.toString(), Integer::valueOf));
    return all;
  }
}
