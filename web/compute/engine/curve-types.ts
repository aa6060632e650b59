// The curve, as cpp/bindings/curve.cpp gives it.

export type Arrays<Name extends string> = Record<Name, Float64Array>;
export type Numbers<Name extends string> = Record<Name, number>;

/** cpp/qerdf/shape.hpp describes the fields. */
export type CoreShape = Arrays<"points"> &
  Numbers<"departure" | "noise" | "scale" | "meanGap" | "side" | "tilt" | "largestZ"> & {
    thinGap: Numbers<"from" | "to" | "share" | "lowestMean" | "highestMean"> | null;
  };

/** `cells` is u at the 360 points over which the L2 distance is summed. */
export type CoreCurve = Arrays<"s" | "u" | "expected" | "sd" | "effectiveN" | "monotone" | "cells"> &
  Numbers<"departure"> & { shape: CoreShape | null };
