#include "engine/runs/batch_run.h"

#include "engine/problem/validation.h"
#include "engine/runs/jump.h"
#include "engine/runs/memory.h"
#include "engine/support/stopwatch.h"

#include <algorithm>

namespace fluxscope {

BatchRun::BatchRun(const Computation& setup, const Discretisation& panel, Way way, const Job& job)
    : m_startTime(setup.startTime), m_endTime(setup.endTime), m_way(way),
      m_bytes(batchBytes(setup, panel, way == Way::Jump))
{
    requireRunnable(setup);
    if (way == Way::Jump) {
        requireJumpable(panel, setup.duration());
    }
    requireMemory(m_bytes);
    try {
        Start start = makeStart(setup, panel.grid, job);
        m_observer = std::make_unique<Observer>(setup.equation, start);
        m_horizon = start.reference ? start.reference->horizon() : Horizon{};
        m_notes = std::move(start.notes);
        if (panel.hasConstantStep() && way == Way::Step) {
            noteLongRun(setup.duration(), panel.timeStep(), 1e7, m_notes);
        }
        std::ranges::copy(panel.scheme.method->remarks(panel), std::back_inserter(m_notes));
        m_simulation = std::make_unique<Simulation>(panel, std::move(start.state), start.time);
    } catch (const std::bad_alloc&) {
        throw notEnoughMemory(m_bytes);
    }
}

void BatchRun::advanceTo(double time, bool isLast, const Job& job)
{
    Simulation& simulation = *m_simulation;
    const std::int64_t steps = simulation.wholeStepsUntil(time) - simulation.wholeSteps();
    if (m_way == Way::Jump && jumpPays(simulation.discretisation(), steps)) {
        try {
            Landing landing = jump(simulation, simulation.wholeStepState(), steps, job);
            simulation.restore(std::move(landing.state), simulation.momentAfter(landing.steps));
        } catch (const Cancelled&) {
            // The simulation is still where it was, and the stopped job takes no step below.
        }
    }
    if (isLast) {
        simulation.finishAt(time, job);
    } else {
        simulation.advanceTo(time, job);
    }
}

Measurement BatchRun::measure() const
{
    return m_observer->measure(state(), m_simulation->discretisation().scheme,
                               m_simulation->time());
}

RunResult BatchRun::run(const Job& job, Recorder* output)
try {
    const Simulation& simulation = *m_simulation;
    const double duration = m_endTime - m_startTime;
    const double stride = output != nullptr ? output->every().value_or(duration) : duration;
    double seconds = 0;
    for (int n = 1; simulation.time() < m_endTime && !simulation.blewUp(); ++n) {
        const double from = simulation.time();
        if (output != nullptr) {
            output->add(state(), measure());
        }
        // An output time a rounding error short of the end is the end.
        const double to =
            n * stride > duration - 1e-9 * stride ? m_endTime : m_startTime + n * stride;
        const Stopwatch stopwatch;
        advanceTo(to, to == m_endTime,
                  job.part((from - m_startTime) / duration, (to - m_startTime) / duration));
        seconds += stopwatch.seconds();
        if (simulation.time() < to) {
            break;
        }
    }

    const RunStatus reached =
        simulation.time() < m_endTime ? RunStatus::Interrupted : RunStatus::Finished;
    RunResult result{simulation.blewUp() ? RunStatus::BlewUp : reached,
                     simulation.steps(),
                     simulation.lastTimeStep(),
                     seconds,
                     measure(),
                     simulation.failure(),
                     {}};
    if (result.last.time > m_horizon.time) {
        result.remark = m_horizon.describe() + " There are no errors after that.";
    }
    if (output != nullptr) {
        output->add(state(), result.last);
        output->finish();
    }
    return result;
} catch (const std::bad_alloc&) {
    throw notEnoughMemory(m_bytes);
}

} // namespace fluxscope
