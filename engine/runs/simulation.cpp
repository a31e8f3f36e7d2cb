#include "engine/runs/simulation.h"

#include "engine/measure/energy.h"
#include "engine/model/step_count.h"
#include "engine/schemes/boundaries.h"

#include <algorithm>
#include <utility>

namespace fluxscope {
namespace {

constexpr double blowUpRatio = 1e12;

/// How many steps may pass unwatched while the energy stays near its start. Fewer on large
/// grids, where a stop must not wait long.
int stepsPerCheck(const Grid& grid)
{
    return static_cast<int>(std::clamp(8e6 / grid.cellCount(), 1.0, 32.0));
}

} // namespace

Simulation::Simulation(const Discretisation& discretisation, State initial, double start)
    : m_discretisation(discretisation), m_stepper(makeStepper(discretisation)),
      m_state(std::move(initial)), m_time(start), m_origin(start), m_initialEnergy(energy(m_state)),
      m_energyScale(energyScale(m_state)), m_energy(m_initialEnergy)
{
    completeState(m_state, m_discretisation);
}

void Simulation::advanceTo(double time, const Job& job)
{
    if (const double remainder = approach(time, job); remainder > 0) {
        takeShortStep(m_landed.emplace(m_state), remainder);
    }
}

void Simulation::finishAt(double time, const Job& job)
{
    if (const double remainder = approach(time, job); remainder > 0) {
        takeShortStep(m_state, remainder);
        ++m_earlierSteps;
        restartStepCount();
    }
}

void Simulation::changeScheme(const Scheme& scheme)
{
    Discretisation next = m_discretisation;
    next.scheme = scheme;
    m_stepper = makeStepper(next);
    m_discretisation = next;
    settle();
    completeState(m_state, m_discretisation);
}

void Simulation::add(const State& more)
{
    settle();
    m_state += more;
    completeState(m_state, m_discretisation);
    m_energyScale = std::max(m_energyScale, energyScale(more));
    checkEnergy(m_state);
}

void Simulation::settle()
{
    if (m_landed) {
        m_state = std::move(*m_landed);
        m_landed.reset();
        ++m_earlierSteps;
    }
    restartStepCount();
}

std::int64_t Simulation::wholeStepsUntil(double time) const
{
    return StepCount::covering(m_origin, time, m_discretisation.timeStep()).whole;
}

void Simulation::restore(State state, std::int64_t wholeSteps)
{
    m_landed.reset();
    m_state = std::move(state);
    completeState(m_state, m_discretisation);
    m_wholeSteps = wholeSteps;
    m_time = timeAfter(0);
    m_energy = energy(m_state);
    m_blewUp = isBlowUp(m_state);
}

bool Simulation::isBlowUp(const State& state) const
{
    // A mode may grow in the point values alone. While stepping, their round-off carries it into
    // the averages, but not in a jump.
    return isTooHigh(energy(state)) || isTooHigh(1e-29 * energyScale(state));
}

double Simulation::timeAfter(std::int64_t count) const
{
    return m_origin + static_cast<double>(m_wholeSteps + count) * m_discretisation.timeStep();
}

double Simulation::approach(double time, const Job& job)
{
    if (m_blewUp || time <= m_time) {
        return 0;
    }
    m_landed.reset();
    const StepCount count = StepCount::covering(m_origin, time, m_discretisation.timeStep());
    takeWholeSteps(count.whole, job);
    if (m_blewUp || m_wholeSteps < count.whole) {
        m_time = timeAfter(0);
        return 0;
    }
    m_time = time;
    return count.remainder;
}

void Simulation::takeWholeSteps(std::int64_t total, const Job& job)
{
    const std::int64_t first = m_wholeSteps;
    const int interval = stepsPerCheck(m_discretisation.grid);
    while (m_wholeSteps < total && !m_blewUp && !job.stopRequested()) {
        const bool suspect = m_wholeSteps < interval || m_energy > 4 * m_energyScale;
        const std::int64_t batch =
            suspect ? 1 : std::min(interval - m_wholeSteps % interval, total - m_wholeSteps);
        m_stepper->advance(m_state, m_discretisation.timeStep(), static_cast<int>(batch));
        m_wholeSteps += batch;
        checkEnergy(m_state);
        job.report(static_cast<double>(m_wholeSteps - first) / static_cast<double>(total - first));
    }
    if (m_wholeSteps == first) {
        checkEnergy(m_state);
    } else if (!m_discretisation.scheme.hasPointValues()) {
        completeState(m_state, m_discretisation);
    }
}

void Simulation::takeShortStep(State& state, double length)
{
    m_stepper->advance(state, length, 1);
    completeState(state, m_discretisation);
    checkEnergy(state);
}

void Simulation::restartStepCount()
{
    m_earlierSteps += std::exchange(m_wholeSteps, 0);
    m_origin = m_time;
}

/// A point value that is not finite reaches an average with the next stage, and so the energy.
void Simulation::checkEnergy(const State& state)
{
    m_energy = energy(state);
    m_blewUp = isTooHigh(m_energy);
}

bool Simulation::isTooHigh(double energy) const
{
    return !std::isfinite(energy) || energy > blowUpRatio * m_energyScale;
}

} // namespace fluxscope
