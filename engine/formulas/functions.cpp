#include "engine/formulas/functions.h"

#include "engine/formulas/syntax_errors.h"

#include <algorithm>
#include <cmath>
#include <numbers>
#include <numeric>
#include <sstream>

namespace fluxscope {
namespace {

using Terms = std::span<const Term>;
using Shape = Elementary::Shape;
using Jumps = Elementary::Jumps;

constexpr double infinity = std::numeric_limits<double>::infinity();
constexpr double degree = std::numbers::pi / 180;
constexpr int anyNumber = std::numeric_limits<int>::max();

double signOf(double x)
{
    return x == 0 || std::isnan(x) ? x : std::copysign(1.0, x);
}

namespace elementary {

constexpr Elementary sin{std::sin, Shape::Sine};
constexpr Elementary cos{std::cos, Shape::Cosine};
constexpr Elementary tan{std::tan, Shape::Tangent};
constexpr Elementary asin{std::asin, Shape::Monotone, {-1, 1}};
constexpr Elementary acos{std::acos, Shape::Monotone, {-1, 1}};
constexpr Elementary atan{std::atan};
constexpr Elementary sinh{std::sinh};
constexpr Elementary cosh{std::cosh, Shape::RisingFromZero};
constexpr Elementary tanh{std::tanh};
constexpr Elementary asinh{std::asinh};
constexpr Elementary acosh{std::acosh, Shape::Monotone, {1, infinity}};
constexpr Elementary atanh{std::atanh, Shape::Monotone, {-1, 1}};
constexpr Elementary exp{std::exp};
constexpr Elementary expm1{std::expm1};
constexpr Elementary log{std::log, Shape::Monotone, {0, infinity}};
constexpr Elementary log2{std::log2, Shape::Monotone, {0, infinity}};
constexpr Elementary log10{std::log10, Shape::Monotone, {0, infinity}};
constexpr Elementary log1p{std::log1p, Shape::Monotone, {-1, infinity}};
constexpr Elementary sqrt{std::sqrt, Shape::Monotone, {0, infinity}};
constexpr Elementary cbrt{std::cbrt};
constexpr Elementary erf{std::erf};
constexpr Elementary erfc{std::erfc};
constexpr Elementary gamma{std::tgamma, Shape::Unknown};
constexpr Elementary sign{signOf, Shape::Monotone, {}, Jumps::AtZero};
constexpr Elementary floor{std::floor, Shape::Monotone, {}, Jumps::AtWholeNumbers};
constexpr Elementary ceil{std::ceil, Shape::Monotone, {}, Jumps::AtWholeNumbers};
constexpr Elementary trunc{std::trunc, Shape::Monotone, {}, Jumps::AtWholeNumbers};
constexpr Elementary round{std::round, Shape::Monotone, {}, Jumps::AtHalves};
constexpr Elementary roundToEven{std::rint, Shape::Monotone, {}, Jumps::AtHalves};

} // namespace elementary

template <const Elementary& function>
Term plain(Terms a)
{
    return call(function, a[0]);
}

template <const Elementary& function>
Term reciprocal(Terms a)
{
    return 1 / call(function, a[0]);
}

template <const Elementary& function>
Term ofDegrees(Terms a)
{
    return call(function, a[0] * degree);
}

/// a - b q, with q the quotient rounded in this way.
template <const Elementary& rounding>
Term remainderBy(Terms a)
{
    return a[0] - a[1] * call(rounding, a[0] / a[1]);
}

template <Operation operation>
Term folded(Terms a)
{
    return std::accumulate(a.begin() + 1, a.end(), a[0], [](const Term& x, const Term& y) {
        return Term::of(operation, {x, y});
    });
}

Term absolute(const Term& a)
{
    return Term::of(Operation::Abs, {a});
}

Term hypotenuse(Terms a)
{
    return squareRoot(std::inner_product(a.begin() + 1, a.end(), a.begin() + 1, a[0] * a[0]));
}

Term withSign(Terms a)
{
    return choice(less(a[1], 0), -absolute(a[0]), absolute(a[0]));
}

Term heaviside(Terms a)
{
    const Term sign = call(elementary::sign, a[0]);
    return choice(sign, (1 + sign) / 2, a.size() > 1 ? a[1] : 0.5);
}

/// Normalised, as in NumPy and MATLAB.
Term sinc(Terms a)
{
    const Term angle = std::numbers::pi * a[0];
    return choice(angle, call(elementary::sin, angle) / angle, 1);
}

Term realRoot(Terms a)
{
    const Term isOdd = equal(modulo(a[1], 2), 1);
    return choice(both(isOdd, less(a[0], 0)), -power(-a[0], 1 / a[1]), power(a[0], 1 / a[1]));
}

Term clipped(Terms a)
{
    return Term::of(Operation::Min, {Term::of(Operation::Max, {a[0], a[1]}), a[2]});
}

/// polyline(x, x0, y0, x1, y1, ...) joins the points by straight lines, and is level beyond them.
Term polyline(Terms a)
{
    if (a.size() % 2 == 0) {
        throw SyntaxError("polyline takes x and then pairs, as in polyline(x, x0, y0, x1, y1).");
    }
    Term sum = a[2];
    for (std::size_t n = 3; n < a.size(); n += 2) {
        const Term width = a[n] - a[n - 2];
        if (!(width.constant().value_or(0) > 0)) {
            throw SyntaxError("the places of a polyline's points must be numbers that increase.");
        }
        sum = sum +
              (a[n + 1] - a[n - 1]) * clipped(std::array<Term, 3>{(a[0] - a[n - 2]) / width, 0, 1});
    }
    return sum;
}

/// The one nearest to zero if all have one sign, and otherwise zero.
Term minmodOf(Terms a)
{
    return Term::of(Operation::Max, {folded<Operation::Min>(a), 0}) +
           Term::of(Operation::Min, {folded<Operation::Max>(a), 0});
}

/// The same with the one furthest from zero.
Term maxmodOf(Terms a)
{
    const Term least = folded<Operation::Min>(a);
    const Term greatest = folded<Operation::Max>(a);
    return choice(less(0, least), greatest, choice(less(greatest, 0), least, 0));
}

/// Of one value that varies, MATLAB and Python would take that of the whole array.
template <Operation operation>
Term extreme(Terms a)
{
    if (a.size() == 1 && !a[0].constant()) {
        throw SyntaxError("max and min of one value work on a whole array, and a formula sees one "
                          "point. Write that extreme as a number, or compare two values, as in "
                          "max(a, b).");
    }
    return folded<operation>(a);
}

Term logarithm(Terms a)
{
    const Term natural = call(elementary::log, a[0]);
    return a.size() > 1 ? natural / call(elementary::log, a[1]) : natural;
}

Term arcTangent(Terms a)
{
    return a.size() > 1 ? folded<Operation::Atan2>(a) : call(elementary::atan, a[0]);
}

// Of two entries with one name, the first counts.
constexpr auto functions = std::to_array<Function>({
    {"sin dsin", 1, 1, plain<elementary::sin>},
    {"cos dcos", 1, 1, plain<elementary::cos>},
    {"tan dtan", 1, 1, plain<elementary::tan>},
    {"sec", 1, 1, reciprocal<elementary::cos>},
    {"csc", 1, 1, reciprocal<elementary::sin>},
    {"cot cotan", 1, 1, reciprocal<elementary::tan>},
    {"sind", 1, 1, ofDegrees<elementary::sin>},
    {"cosd", 1, 1, ofDegrees<elementary::cos>},
    {"tand", 1, 1, ofDegrees<elementary::tan>},
    {"deg2rad radians", 1, 1, [](Terms a) { return a[0] * degree; }},
    {"rad2deg degrees", 1, 1, [](Terms a) { return a[0] / degree; }},
    {"asin arcsin dasin", 1, 1, plain<elementary::asin>},
    {"acos arccos dacos", 1, 1, plain<elementary::acos>},
    {"arctan datan np.atan", 1, 1, arcTangent},
    {"atan", 1, 2, arcTangent},
    {"atan2 arctan2 datan2", 2, 2, arcTangent},
    {"sinh dsinh", 1, 1, plain<elementary::sinh>},
    {"cosh dcosh", 1, 1, plain<elementary::cosh>},
    {"tanh dtanh", 1, 1, plain<elementary::tanh>},
    {"sech", 1, 1, reciprocal<elementary::cosh>},
    {"csch", 1, 1, reciprocal<elementary::sinh>},
    {"coth", 1, 1, reciprocal<elementary::tanh>},
    {"asinh arcsinh", 1, 1, plain<elementary::asinh>},
    {"acosh arccosh", 1, 1, plain<elementary::acosh>},
    {"atanh arctanh", 1, 1, plain<elementary::atanh>},
    {"sinc", 1, 1, sinc},

    {"exp dexp", 1, 1, plain<elementary::exp>},
    {"exp2", 1, 1, [](Terms a) { return power(2, a[0]); }},
    {"expm1", 1, 1, plain<elementary::expm1>},
    {"math.log", 1, 2, logarithm},
    {"ln log alog dlog", 1, 1, logarithm},
    {"log2", 1, 1, plain<elementary::log2>},
    {"log10 alog10 dlog10", 1, 1, plain<elementary::log10>},
    {"log1p", 1, 1, plain<elementary::log1p>},
    {"sqrt dsqrt", 1, 1, plain<elementary::sqrt>},
    {"cbrt", 1, 1, plain<elementary::cbrt>},
    {"nthroot", 2, 2, realRoot},
    {"pow power", 2, 2, [](Terms a) { return power(a[0], a[1]); }},
    {"np.square", 1, 1, [](Terms a) { return a[0] * a[0]; }},
    {"hypot", 1, anyNumber, hypotenuse},
    {"erf derf", 1, 1, plain<elementary::erf>},
    {"erfc derfc", 1, 1, plain<elementary::erfc>},
    {"gamma", 1, 1, plain<elementary::gamma>},

    {"abs fabs dabs absolute", 1, 1, [](Terms a) { return absolute(a[0]); }},
    {"sgn np.sign", 1, 1, plain<elementary::sign>},
    {"sign", 1, 2, [](Terms a) { return a.size() > 1 ? withSign(a) : plain<elementary::sign>(a); }},
    {"copysign dsign", 2, 2, withSign},
    {"heaviside", 1, 2, heaviside},
    {"floor", 1, 1, plain<elementary::floor>},
    {"ceil ceiling", 1, 1, plain<elementary::ceil>},
    {"trunc fix int aint dint", 1, 1, plain<elementary::trunc>},
    {"rint np.round np.around", 1, 1, plain<elementary::roundToEven>},
    {"round nint anint dnint", 1, 1, plain<elementary::round>},
    {"mod modulo np.remainder", 2, 2, remainderBy<elementary::floor>},
    {"rem fmod dmod amod", 2, 2, remainderBy<elementary::trunc>},
    {"math.remainder", 2, 2, remainderBy<elementary::roundToEven>},
    {"min", 1, anyNumber, extreme<Operation::Min>},
    {"max", 1, anyNumber, extreme<Operation::Max>},
    {"minimum fmin amin1 dmin1", 2, anyNumber, folded<Operation::Min>},
    {"maximum fmax amax1 dmax1", 2, anyNumber, folded<Operation::Max>},
    {"minmod", 2, anyNumber, minmodOf},
    {"maxmod", 2, anyNumber, maxmodOf},
    {"clip", 3, 3, clipped},
    {"polyline", 5, anyNumber, polyline},

    {"where if ifelse", 3, 3, [](Terms a) { return choice(a[0], a[1], a[2]); }},
    {"merge", 3, 3, [](Terms a) { return choice(a[2], a[0], a[1]); }},
    {"and logical_and", 2, 2, [](Terms a) { return both(a[0], a[1]); }},
    {"or logical_or", 2, 2, [](Terms a) { return either(a[0], a[1]); }},
    {"xor logical_xor", 2, 2, [](Terms a) { return equal(negation(a[0]), truth(a[1])); }},
    {"not logical_not", 1, 1, [](Terms a) { return negation(a[0]); }},
    {"float float64 double dble real", 1, 1, [](Terms a) { return a[0]; }},
    {"zeros_like", 1, 1, [](Terms) { return Term(0); }},
    {"ones_like", 1, 1, [](Terms) { return Term(1); }},
});

struct Refusal {
    std::string_view names;
    std::string_view reason;
};

constexpr auto refusals = std::to_array<Refusal>({
    {"np.max np.min np.amax np.amin maxval minval",
     "it works on a whole array, and a formula sees one point. Write that extreme as a number, or "
     "compare two values, as in max(a, b)."},
    {"sum mean norm any all",
     "it works on a whole array, and a formula sees one point. Write its result as a number."},
    {"rand randn random random_number",
     "a formula must give the same value each time. Load noise as a state, with initial.file."},
    {"piecewise select", "it takes lists. Write where(condition, value, other value)."},
    {"zeros ones", "a formula sees one point, and needs no array. Write 0 or 1."},
});

bool lists(std::string_view names, std::string_view module, std::string_view name)
{
    const std::string all = " " + std::string(names) + " ";
    const std::string ending = std::string(name) + " ";
    return all.find(" " + ending) != std::string::npos ||
           all.find(" " + std::string(module) + "." + ending) != std::string::npos;
}

} // namespace

const Function* findFunction(std::string_view module, std::string_view name)
{
    const auto found = std::ranges::find_if(
        functions, [&](const Function& function) { return lists(function.names, module, name); });
    return found == functions.end() ? nullptr : &*found;
}

std::string_view whyUnsupported(std::string_view module, std::string_view name)
{
    const auto found = std::ranges::find_if(
        refusals, [&](const Refusal& refusal) { return lists(refusal.names, module, name); });
    return found == refusals.end() ? "" : found->reason;
}

std::vector<std::string> functionNames()
{
    std::vector<std::string> names;
    for (const Function& function : functions) {
        std::istringstream words{std::string(function.names)};
        for (std::string word; words >> word;) {
            names.push_back(word);
        }
    }
    return names;
}

Term squareRoot(const Term& a)
{
    return call(elementary::sqrt, a);
}

Term roundedDown(const Term& a)
{
    return call(elementary::floor, a);
}

Term modulo(const Term& a, const Term& b)
{
    return remainderBy<elementary::floor>(std::array{a, b});
}

} // namespace fluxscope
