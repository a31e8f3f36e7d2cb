#include "engine/live/panel_run.h"

#include "engine/fourier/propagator.h"
#include "engine/fourier/warnings.h"
#include "engine/methods/boundaries.h"
#include "engine/methods/cell_shape.h"

#include <algorithm>
#include <cmath>

namespace fluxscope {
namespace {

/// Measuring may take this share of the wall-clock time, and save up this many seconds of it.
constexpr double measuringShare = 0.1;
constexpr double mostMeasuringCredit = 0.3;

} // namespace

PanelRun::PanelRun(const Discretisation& discretisation, std::shared_ptr<const Start> start,
                   std::shared_ptr<const Observer> observer, double span, std::vector<Point> probes,
                   const Job& job)
    : m_start(std::move(start)), m_observer(std::move(observer)), m_span(span),
      m_simulation(discretisation, m_start->state, m_start->time),
      m_hasReference(m_start->reference != nullptr), m_probes(std::move(probes)),
      m_measuringCredit(mostMeasuringCredit)
{
    measureUnlessStopped(job);
}

PanelRun PanelRun::restarted(const Job& job) const
{
    return {m_simulation.discretisation(), m_start, m_observer, m_span, m_probes, job};
}

/// Samples lie 3 % apart, for logarithmic time axes, but at most 1/300 of the span, for linear
/// ones.
std::int64_t PanelRun::nextSampleStep() const
{
    const double linear =
        std::max(m_span, m_simulation.time() - m_start->time) / 300 / m_simulation.timeStep();
    const double stride = std::min(0.03 * static_cast<double>(m_sampledStep), linear);
    return m_sampledStep + std::max<std::int64_t>(1, std::llround(stride));
}

void PanelRun::advanceTo(double time, const Job& job)
{
    if (m_simulation.blewUp() || time <= m_simulation.time()) {
        return;
    }
    while (!m_simulation.blewUp() && nextSampleStep() <= m_simulation.wholeStepsUntil(time)) {
        m_sampledStep = nextSampleStep();
        m_simulation.advanceTo(
            std::min(time, m_simulation.timeAfter(m_sampledStep - m_simulation.wholeSteps())));
        m_measuringCredit = std::min(
            mostMeasuringCredit, m_measuringCredit + measuringShare * m_sinceCredited.seconds());
        m_sinceCredited = {};
        if (m_measuringCredit > 0) {
            measureUnlessStopped(job);
            m_measuringCredit -= m_sinceCredited.seconds();
        }
    }
    m_simulation.advanceTo(time);
    stateChanged();
}

void PanelRun::changeScheme(const Scheme& scheme)
{
    m_simulation.changeScheme(scheme);
    m_sampledStep = 0;
    stateChanged();
}

void PanelRun::add(const State& more, const Job& job)
{
    measureUnlessStopped(job);
    m_simulation.add(more);
    m_hasReference = false;
    m_sampledStep = 0;
    stateChanged();
}

void PanelRun::setProbes(const std::vector<Point>& probes)
{
    if (std::exchange(m_probes, probes) != probes && m_history.lastTime() == m_simulation.time()) {
        Measurement last = m_history[m_history.size() - 1];
        last.probes = probed(m_simulation.state());
        m_history.insert(last);
    }
}

std::vector<std::pair<Point, Values>> PanelRun::probed(const State& state) const
{
    std::vector<std::pair<Point, Values>> readings;
    readings.reserve(m_probes.size());
    for (const Point& point : m_probes) {
        readings.emplace_back(point, reconstructionAt(state, m_simulation.discretisation(), point));
    }
    return readings;
}

Waypoint PanelRun::startingPoint() const
{
    return {std::shared_ptr<const State>(m_start, &m_start->state), {0, m_start->time}};
}

Waypoint PanelRun::waypoint() const
{
    return {std::make_shared<const State>(m_simulation.wholeStepState()),
            m_simulation.momentAfter(0)};
}

void PanelRun::restore(State state, const Moment& moment)
{
    m_simulation.restore(std::move(state), moment);
    m_history.forgetAfter(m_simulation.time());
    m_sampledStep = moment.wholeSteps;
    stateChanged();
}

void PanelRun::stateChanged()
{
    m_slices = {};
    m_volume.reset();
    if (!m_simulation.blewUp()) {
        m_blowUp.reset();
        m_unexplained.reset();
    } else if (!m_blowUp) {
        m_blowUp = {m_simulation.time(), "Looking for this scheme's CFL limit…"};
        m_unexplained = m_simulation.discretisation();
    }
}

void PanelRun::explainBlowUp(const Job& job)
{
    if (m_unexplained) {
        m_blowUp->explanation = blowUpExplanation(*m_unexplained, cflLimit(*m_unexplained, job));
        m_unexplained.reset();
    }
}

void PanelRun::measureUnlessStopped(const Job& job)
{
    try {
        measureNow(job);
    } catch (const Cancelled&) {
        // The plots do without this point.
    }
}

bool PanelRun::measureNow(const Job& job)
{
    if (m_history.lastTime() >= m_simulation.time()) {
        return false;
    }
    record(m_simulation.state(), m_simulation.time(), job);
    return true;
}

void PanelRun::record(const State& state, double time, const Job& job)
{
    const Scheme& scheme = m_simulation.discretisation().scheme;
    std::optional<Measurement> sample;
    try {
        sample = m_hasReference ? std::optional(m_observer->measure(state, scheme, time, job))
                                : std::nullopt;
    } catch (const InputError& error) {
        m_referenceProblem = m_referenceProblem.empty() ? error.what() : m_referenceProblem;
    }
    if (!sample) {
        sample = m_observer->measureWithoutErrors(state, scheme, time);
    }
    sample->probes = probed(state);
    m_history.insert(*sample);
}

/// The step in the middle of the gap that shows most, on a logarithmic or a linear time axis.
std::optional<std::int64_t> PanelRun::widestGap(std::int64_t firstStep) const
{
    const double dt = m_simulation.timeStep();
    const double start = m_start->time;
    const double firstTime = m_simulation.origin() - start + static_cast<double>(firstStep) * dt;
    std::optional<std::int64_t> middle;
    double widest = 1;
    for (std::size_t i = 1; i < m_history.size(); ++i) {
        const double from = std::max({m_history[i - 1].time - start, firstTime, dt / 2});
        const double to = m_history[i].time - start;
        const double logarithmic = std::log(to / from) / 0.3;
        const double linear = (to - from) / ((m_simulation.time() - start) / 24);
        const double time = logarithmic > linear ? std::sqrt(from * to) : (from + to) / 2;
        if (to - from > 2.5 * dt && std::max(logarithmic, linear) > widest) {
            widest = std::max(logarithmic, linear);
            middle = m_simulation.wholeStepsUntil(start + std::max(time, from + dt));
        }
    }
    return middle;
}

bool PanelRun::fillGap(const Waypoint& anchor, const Job& job)
{
    const std::optional<std::int64_t> step = widestGap(anchor.moment.wholeSteps);
    if (!step) {
        return false;
    }
    const Discretisation& discretisation = m_simulation.discretisation();
    State state =
        Propagator(discretisation, *anchor.state).after(*step - anchor.moment.wholeSteps, job);
    completeState(state, discretisation);
    record(state, m_simulation.timeAfter(*step - m_simulation.wholeSteps()), job);
    return true;
}

std::vector<double> PanelRun::exactValues(int variable, const Job& job) const
{
    try {
        return m_hasReference ? m_start->reference->at(m_simulation.time(), job)[variable]
                              : std::vector<double>();
    } catch (const InputError&) {
        return {}; // the history's measurements say what is wrong with it
    }
}

LatticeValues PanelRun::referenceAlong(std::span<const Point> points) const
{
    LatticeValues values;
    if (!m_hasReference || points.empty()) {
        return values;
    }
    try {
        values = m_start->reference->along(points, m_simulation.time());
    } catch (const InputError&) {
        return values;
    }
    if (values != LatticeValues{}) {
        return values;
    }
    // A steady reference is the start, of which the run keeps more than the reference does.
    for (const Point& point : points) {
        const Values start = reconstructionAt(m_start->state, false, point);
        for (int variable = 0; variable < m_start->state.variableCount(); ++variable) {
            values[variable].push_back(start[variable]);
        }
    }
    return values;
}

PanelSnapshot PanelRun::snapshot(const View& view, const Job& job)
{
    const Discretisation& d = m_simulation.discretisation();
    const State& state = m_simulation.state();
    const auto errorVariable =
        view.field == Field::Error ? std::optional(view.errorVariable) : std::nullopt;
    if (std::exchange(m_errorVariable, errorVariable) != errorVariable) {
        m_slices = {};
    }
    std::vector<double> exact;
    std::array<std::shared_ptr<const Slice>, maxDimension> shown;
    for (const int normal : view.sliceNormals()) {
        const double position = view.slicePosition(d.grid, normal);
        if (!m_slices[normal] || m_slices[normal]->position() != position) {
            if (errorVariable && exact.empty()) {
                exact = exactValues(*errorVariable, job);
            }
            const Slice::Exact errors{view.errorVariable,
                                      exact.empty() ? Lattice{} : m_start->reference->lattice(),
                                      exact};
            m_slices[normal] = std::make_shared<const Slice>(state, d, normal, position,
                                                             exact.empty() ? nullptr : &errors);
        }
        shown[normal] = m_slices[normal];
    }

    const Field volumeField = view.pointwiseField();
    if (view.layout != Layout::Volume || view.isoLevel == 0) {
        m_volume.reset();
    } else if (std::exchange(m_volumeField, volumeField) != volumeField || !m_volume) {
        m_volume =
            std::make_shared<const Volume>(sampleVolume(state, d.equation, d.scheme, volumeField));
    }
    constexpr int mostRatios = 200;
    const bool showsRatios =
        view.analysis == AnalysisKind::Limiter && d.scheme.method->limiter(d.scheme);
    return {d,
            shown,
            m_volume,
            m_simulation.steps(),
            m_simulation.energyRatio(),
            m_history,
            m_blowUp,
            showsRatios ? slopeRatios(state, d, mostRatios) : std::vector<double>()};
}

} // namespace fluxscope
