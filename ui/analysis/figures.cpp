#include "ui/analysis/figures.h"

#include "engine/fourier/branches.h"

#include <algorithm>

namespace fluxscope {

Beta Question::direction() const
{
    return directionAt(discretisation.grid.dimension, view.direction, view.elevation);
}

Answer answer(const Question& question, const Job& job)
{
    const Discretisation& d = question.discretisation;
    Answer result{.question = question, .facts = d.scheme.method->facts(d)};
    if (!d.hasSymbol()) {
        result.figures = {question.view.analysis == AnalysisKind::Limiter
                              ? swebyFigure(question)
                              : figureWithoutSymbol(question, job)};
        return result;
    }
    const ModeFinder finder(d);
    result.stationarity = stationarity(d);
    result.cellsPerWavelength = cellsPerWavelength(finder, question.direction());
    job.throwIfStopped();
    switch (question.view.analysis) {
    case AnalysisKind::Damping:
        result.figures = {dampingFigure(question, finder, job)};
        break;
    case AnalysisKind::Phase:
        result.figures = phaseFigures(question, finder, job);
        break;
    case AnalysisKind::Map:
        result.figures = {mapFigure(question, finder, job)};
        break;
    case AnalysisKind::Spectrum:
        result.figures = {spectrumFigure(question, finder, job)};
        break;
    case AnalysisKind::Matrix:
        result.figures = {matrixFigure(question)};
        break;
    case AnalysisKind::Limiter:
        result.figures = {swebyFigure(question)};
        break;
    }
    return result;
}

Axis waveNumberAxis(const QString& label, const Interval& range)
{
    using std::numbers::pi;
    return {label,
            false,
            range,
            {{-pi, "−π"}, {-pi / 2, "−π/2"}, {0, "0"}, {pi / 2, "π/2"}, {pi, "π"}}};
}

bool canOverlay(AnalysisKind kind)
{
    return kind != AnalysisKind::Map && kind != AnalysisKind::Matrix;
}

Figure overlaid(const std::vector<Answer>& answers, std::size_t n)
{
    const auto widen = [](Axis& axis, const Axis& other) {
        if (axis.range && other.range) {
            axis.range = {std::min(axis.range->low, other.range->low),
                          std::max(axis.range->high, other.range->high)};
        }
    };
    const auto shows = [&](const Answer& one) {
        return n < one.figures.size() && one.figures[n].chart.message.isEmpty();
    };
    const auto first = std::ranges::find_if(answers, shows);
    Figure all{first == answers.end() ? answers.front().figures.back().chart
                                      : first->figures[n].chart,
               {},
               {}};
    all.chart.curves.clear();
    all.chart.labels.clear();
    for (const Answer& one : answers) {
        if (!shows(one)) {
            continue;
        }
        const Figure& figure = one.figures[n];
        widen(all.chart.x, figure.chart.x);
        widen(all.chart.y, figure.chart.y);
        all.modes.insert(all.modes.end(), figure.modes.begin(), figure.modes.end());
        all.modes.resize(all.chart.curves.size() + figure.chart.curves.size());
        bool inLegend = false;
        for (Curve curve : figure.chart.curves) {
            const bool leads =
                curve.style == Curve::Style::Bold || curve.style == Curve::Style::Dots;
            curve.inLegend = leads && curve.owner >= 0 && !std::exchange(inLegend, true);
            if (curve.style == Curve::Style::Region && &one != &*first &&
                one.question.view.analysis == AnalysisKind::Limiter) {
                curve.points.clear(); // the regions are the same for all
            }
            curve.legendName =
                one.question.name +
                (one.stationarity || one.question.view.analysis == AnalysisKind::Limiter
                     ? ""
                     : " (measured)");
            curve.name = curve.name.isEmpty() ? "" : one.question.name + ": " + curve.name;
            all.chart.curves.push_back(std::move(curve));
        }
        std::ranges::copy_if(figure.chart.labels, std::back_inserter(all.chart.labels),
                             [&](const ChartLabel& label) {
                                 return label.ringed ||
                                        (label.owner == neutralOwner && &one == &*first);
                             });
    }
    return all;
}

} // namespace fluxscope
