#pragma once

#include "engine/live/snapshot.h"
#include "engine/runs/simulation.h"
#include "engine/support/stopwatch.h"

namespace fluxscope {

/// A state that a run has passed, at a whole step.
struct Waypoint {
    std::shared_ptr<const State> state;
    Moment moment;
};

/// One panel's simulation, and the measurements taken along its way. Where a job only governs
/// measuring, stopping it leaves the measurement out, and all else is done.
class PanelRun {
public:
    /// `span` is the time over which the plots should look smooth.
    PanelRun(const Discretisation& discretisation, std::shared_ptr<const Start> start,
             std::shared_ptr<const Observer> observer, double span, std::vector<Point> probes,
             const Job& job);

    /// A new run from the start with the present scheme.
    [[nodiscard]] PanelRun restarted(const Job& job) const;

    [[nodiscard]] const Simulation& simulation() const { return m_simulation; }
    /// Why errors can't be measured, or nothing.
    [[nodiscard]] const std::string& referenceProblem() const { return m_referenceProblem; }

    void advanceTo(double time, const Job& job);
    void changeScheme(const Scheme& scheme);
    /// From then on there are no errors to measure.
    void add(const State& more, const Job& job);
    void setProbes(const std::vector<Point>& probes);

    [[nodiscard]] Waypoint startingPoint() const;
    /// A copy of the last whole step.
    [[nodiscard]] Waypoint waypoint() const;
    /// Goes to that whole step, and forgets the measurements after it.
    void restore(State state, const Moment& moment);

    /// Measures the present state, unless that is done. True if it measured. Throws Cancelled.
    bool measureNow(const Job& job);

    [[nodiscard]] bool awaitsExplanation() const { return m_unexplained.has_value(); }
    /// Finds the CFL limit that a blow-up's explanation names, if it awaits that. Throws Cancelled.
    void explainBlowUp(const Job& job);

    /// On a periodic grid: takes one measurement that a jump has passed over since `anchor`.
    /// False if none is missing.
    bool fillGap(const Waypoint& anchor, const Job& job);

    /// Throws Cancelled.
    PanelSnapshot snapshot(const View& view, const Job& job);
    /// The reference now, at these points. Empty if there is none.
    [[nodiscard]] LatticeValues referenceAlong(std::span<const Point> points) const;

private:
    void measureUnlessStopped(const Job& job);
    void record(const State& state, double time, const Job& job);
    [[nodiscard]] std::int64_t nextSampleStep() const;
    [[nodiscard]] std::optional<std::int64_t> widestGap(std::int64_t firstStep) const;
    void stateChanged();
    [[nodiscard]] std::vector<std::pair<Point, Values>> probed(const State& state) const;
    [[nodiscard]] std::vector<double> exactValues(int variable, const Job& job) const;

    std::shared_ptr<const Start> m_start;
    std::shared_ptr<const Observer> m_observer;
    double m_span;
    Simulation m_simulation;
    History m_history;
    std::optional<BlowUp> m_blowUp;
    /// What blew up, until that is explained. The scheme may have been changed since.
    std::optional<Discretisation> m_unexplained;
    std::string m_referenceProblem;
    bool m_hasReference;
    std::vector<Point> m_probes;

    std::int64_t m_sampledStep = 0;
    /// Seconds that measuring may still take before it would slow the run noticeably.
    double m_measuringCredit;
    Stopwatch m_sinceCredited;

    /// What was last cut from the present state, and for which error variable or field.
    std::array<std::shared_ptr<const Slice>, maxDimension> m_slices;
    std::optional<int> m_errorVariable;
    std::shared_ptr<const Volume> m_volume;
    Field m_volumeField;
};

} // namespace fluxscope
