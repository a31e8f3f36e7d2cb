#include "engine/cases/formula.h"

#include "engine/cases/formula_syntax.h"
#include "engine/support/errors.h"
#include "engine/support/text.h"

#include <fmt/core.h>
#include <muParser.h>

#include <algorithm>
#include <cmath>
#include <deque>
#include <numbers>
#include <numeric>

namespace fluxscope {
namespace {

struct UnaryFunction {
    const char* name;
    double (*evaluate)(double);
};

struct BinaryFunction {
    const char* name;
    double (*evaluate)(double, double);
};

struct ListFunction {
    const char* name;
    double (*evaluate)(const double*, int);
};

constexpr auto unaryFunctions = std::to_array<UnaryFunction>({
    {"sin", [](double x) { return std::sin(x); }},
    {"cos", [](double x) { return std::cos(x); }},
    {"tan", [](double x) { return std::tan(x); }},
    {"asin", [](double x) { return std::asin(x); }},
    {"acos", [](double x) { return std::acos(x); }},
    {"atan", [](double x) { return std::atan(x); }},
    {"sinh", [](double x) { return std::sinh(x); }},
    {"cosh", [](double x) { return std::cosh(x); }},
    {"tanh", [](double x) { return std::tanh(x); }},
    {"exp", [](double x) { return std::exp(x); }},
    {"ln", [](double x) { return std::log(x); }},
    {"log", [](double x) { return std::log(x); }},
    {"log2", [](double x) { return std::log2(x); }},
    {"log10", [](double x) { return std::log10(x); }},
    {"sqrt", [](double x) { return std::sqrt(x); }},
    {"abs", [](double x) { return std::abs(x); }},
    {"sign", [](double x) { return x == 0 || std::isnan(x) ? x : std::copysign(1.0, x); }},
    {"floor", [](double x) { return std::floor(x); }},
    {"ceil", [](double x) { return std::ceil(x); }},
    {"round", [](double x) { return std::round(x); }},
    {"erf", [](double x) { return std::erf(x); }},
    {"erfc", [](double x) { return std::erfc(x); }},
});

constexpr auto binaryFunctions = std::to_array<BinaryFunction>({
    {"atan2", [](double y, double x) { return std::atan2(y, x); }},
    {"pow", [](double x, double y) { return std::pow(x, y); }},
    {"mod", [](double x, double y) { return x - y * std::floor(x / y); }},
});

constexpr auto listFunctions = std::to_array<ListFunction>({
    {"min", [](const double* x, int n) { return *std::min_element(x, x + n); }},
    {"max", [](const double* x, int n) { return *std::max_element(x, x + n); }},
    {"hypot",
     [](const double* x, int n) { return std::sqrt(std::inner_product(x, x + n, x, 0.0)); }},
});

constexpr std::size_t maxLetCount = 200;

template <typename Visitor>
void forEachFunction(Visitor&& visit)
{
    std::ranges::for_each(unaryFunctions, visit);
    std::ranges::for_each(binaryFunctions, visit);
    std::ranges::for_each(listFunctions, visit);
}

} // namespace

struct FormulaEvaluator::Parsers {
    struct Output {
        std::string key;
        int variable;
        const mu::Parser* parser;
    };

    int dimension = 1;
    bool hasTime = false;
    Point point{};
    double time = 0;
    std::vector<FormulaName> names;
    /// The parsers hold pointers to these, and a deque never moves them.
    std::deque<double> letValues;
    /// Those of the `let` list come first.
    std::deque<mu::Parser> parsers;
    std::vector<Output> outputs;

    void addParser(const std::string& key, std::string_view formula);
    void addLet(const std::string& key, std::string_view definition);
    [[noreturn]] void refuse(const Output& output, double value) const;
};

void FormulaEvaluator::Parsers::addParser(const std::string& key, std::string_view formula)
{
    const std::string text = normaliseFormula(key, formula, names);
    mu::Parser& parser = parsers.emplace_back();
    try {
        parser.ClearFun();
        forEachFunction(
            [&](const auto& function) { parser.DefineFun(function.name, function.evaluate); });
        parser.DefineConst("pi", std::numbers::pi); // muParser's own _pi has 13 digits
        parser.DefineConst("e", std::numbers::e);
        parser.DefineVar("t", &time);
        for (int axis = 0; axis < dimension; ++axis) {
            parser.DefineVar(std::string(axisNames[axis]), &point[axis]);
        }
        for (std::size_t i = 0; i < letValues.size(); ++i) {
            parser.DefineVar(fmt::format("_{}", i), &letValues[i]);
        }
        parser.SetExpr(text);
        parser.Eval();
    } catch (const mu::ParserError& error) {
        switch (error.GetCode()) {
        case mu::ecTOO_MANY_PARAMS:
            throw InputError(key, fmt::format("'{}' has too many arguments. Write decimals with a "
                                              "point, as in 0.5.",
                                              error.GetToken()));
        case mu::ecTOO_FEW_PARAMS:
            throw InputError(key, fmt::format("'{}' has too few arguments.", error.GetToken()));
        case mu::ecMISSING_ELSE_CLAUSE:
        case mu::ecMISPLACED_COLON:
            throw InputError(key, "a choice is written as  condition ? value : other value.");
        default:
            throw InputError(key, "the formula can't be read: " + error.GetMsg());
        }
    }
}

void FormulaEvaluator::Parsers::addLet(const std::string& key, std::string_view definition)
{
    const std::size_t equals = definition.find('=');
    const std::string name(trimmed(definition.substr(0, equals)));
    if (equals == std::string_view::npos || !isFormulaName(name)) {
        throw InputError(key, R"(each entry has the form "name = formula".)");
    }
    // Euler's number gives way: e is a common name for something small.
    if (name != "e" && std::ranges::count(names, name, &FormulaName::written) > 0) {
        throw InputError(key, fmt::format("the name '{}' is taken. Choose another.", name));
    }
    addParser(key, definition.substr(equals + 1));
    names.push_back({name, fmt::format("_{}", letValues.size())});
    letValues.push_back(0);
}

void FormulaEvaluator::Parsers::refuse(const Output& output, double value) const
{
    std::string where;
    for (int axis = 0; axis < dimension; ++axis) {
        where += fmt::format("{}{} = {:g}", axis > 0 ? ", " : "", axisNames[axis], point[axis]);
    }
    where += hasTime ? fmt::format(", t = {:g}", time) : "";
    throw InputError(
        output.key,
        std::isfinite(value)
            ? fmt::format("the formula gives {:g} at {}. Values up to {:g} are allowed.", value,
                          where, maxDataValue)
            : fmt::format("the formula is not finite at {}.", where));
}

FormulaEvaluator::FormulaEvaluator(const Formulas& formulas, const Equation& equation,
                                   FormulaRole role)
    : m_parsers(std::make_unique<Parsers>())
{
    Parsers& p = *m_parsers;
    p.dimension = equation.dimension;
    p.hasTime = role == FormulaRole::Reference;
    const auto addName = [&](std::string_view name, bool isFunction = false) {
        p.names.push_back({std::string(name), std::string(name), isFunction});
    };
    std::for_each_n(axisNames.begin(), p.dimension, addName);
    if (p.hasTime) {
        addName("t");
    }
    addName("pi");
    addName("e");
    forEachFunction([&](const auto& function) { addName(function.name, true); });

    const std::string table = p.hasTime ? "reference." : "initial.";
    if (formulas.let.size() > maxLetCount) {
        throw InputError(table + "let",
                         fmt::format("{} entries are allowed at most.", maxLetCount));
    }
    for (std::size_t i = 0; i < formulas.let.size(); ++i) {
        p.addLet(fmt::format("{}let[{}]", table, i), formulas.let[i]);
    }
    const std::vector<std::string> variables = equation.variableNames();
    for (int variable = 0; variable < std::ssize(variables); ++variable) {
        if (!formulas.values[variable].empty()) {
            p.addParser(table + variables[variable], formulas.values[variable]);
            p.outputs.push_back({table + variables[variable], variable, &p.parsers.back()});
        }
    }
}

FormulaEvaluator::~FormulaEvaluator() = default;

Values FormulaEvaluator::operator()(const Point& point, double time)
{
    Parsers& p = *m_parsers;
    p.point = point;
    p.time = time;
    for (std::size_t i = 0; i < p.letValues.size(); ++i) {
        p.letValues[i] = p.parsers[i].Eval();
    }
    Values values{};
    for (const Parsers::Output& output : p.outputs) {
        const double value = output.parser->Eval();
        if (!(std::abs(value) <= maxDataValue)) {
            p.refuse(output, value);
        }
        values[output.variable] = value;
    }
    return values;
}

} // namespace fluxscope
