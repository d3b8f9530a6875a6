/**
 * What designers write with.
 *
 * <ul>
 *   <li>A {@link espalier.dsl.Design} builds itself on a {@link espalier.dsl.Circuit}, and may give
 *       a {@link espalier.dsl.Model} and a {@link espalier.dsl.Stimulus} to be verified with.
 *   <li>Each {@link espalier.dsl.Signal} is a {@link espalier.dsl.Bit}, {@link
 *       espalier.dsl.BitVector}, {@link espalier.dsl.Unsigned}, {@link espalier.dsl.Signed}, {@link
 *       espalier.dsl.Index}, {@link espalier.dsl.UFixed}, {@link espalier.dsl.SFixed} or {@link
 *       espalier.dsl.EnumSignal}.
 *   <li>{@link espalier.dsl.Vec} and {@link espalier.dsl.RTree} hold anything, and have the folds
 *       and scans. With records they make up {@link espalier.dsl.Data}, whose shape is a {@link
 *       espalier.dsl.Type}.
 *   <li>State lives on a {@link espalier.dsl.Clock}: registers, {@link espalier.dsl.Reg} and {@link
 *       espalier.dsl.Memory}.
 *   <li>A {@link espalier.dsl.Pipeline} puts registers into a combinational function, and gives a
 *       {@link espalier.dsl.Delayed} value that knows its latency.
 *   <li>A {@link espalier.dsl.Component} declares its ports as a record, which its parent uses too.
 *       An {@link espalier.dsl.Instance} places any other design, or a {@link
 *       espalier.dsl.BlackBox} of existing HDL.
 * </ul>
 *
 * <p>Constants need no circuit and operations on them fold, so a combinational function can be
 * called from any Java code. Misuse throws an {@link espalier.netlist.EspalierException} that names
 * the caller's line, and a likely slip draws a {@link espalier.dsl.Warning}.
 */
@NullMarked
package espalier.dsl;

import org.jspecify.annotations.NullMarked;
