#pragma once

// How the values of [view] are read, written and checked. A type refers to its argument.

#include "engine/cases/view.h"
#include "engine/problem/computation.h"
#include "engine/settings/value_types.h"

namespace fluxscope {

Type<int> axisType();
Type<int> panelType(const Computation& setup);
Type<int> variableType(const Equation& equation);
Type<Interval> rangeType();
Type<Segment> segmentType();
Type<Point> pointType(const Grid& grid);
Type<std::vector<Point>> probesType(const Grid& grid);
Type<double> paceType();
Type<std::array<bool, maxDimension>> planesType();
Type<std::vector<SliderRange>> slidersType(const Formulas& formulas);
Type<Values> backgroundType(const Equation& equation);

} // namespace fluxscope
