#include "engine/runs/batch_run.h"

#include "engine/runs/jump.h"
#include "engine/runs/memory.h"
#include "engine/support/stopwatch.h"

namespace fluxscope {

BatchRun::BatchRun(const Case& setup, const Discretisation& panel, Way way, const Job& job)
    : m_endTime(setup.endTime), m_way(way), m_bytes(batchBytes(setup, panel, way == Way::Jump))
{
    if (way == Way::Jump) {
        requireJumpable(panel.grid, m_endTime);
    }
    requireMemory(m_bytes);
    try {
        Start start = makeStart(setup, panel.grid, job);
        m_observer = std::make_unique<Observer>(setup.equation, start);
        m_notes = std::move(start.notes);
        m_simulation = std::make_unique<Simulation>(panel, std::move(start.state));
    } catch (const std::bad_alloc&) {
        throw notEnoughMemory(m_bytes);
    }
}

RunResult BatchRun::run(const Job& job)
{
    Simulation& simulation = *m_simulation;
    try {
        const Stopwatch stopwatch;
        try {
            const std::int64_t steps = simulation.wholeStepsUntil(m_endTime);
            if (m_way == Way::Jump && jumpPays(simulation.discretisation(), steps)) {
                Landing landing = jump(simulation, simulation.state(), steps, job);
                simulation.restore(std::move(landing.state), landing.steps);
            }
        } catch (const Cancelled&) {
            // The simulation is still where it was, and the stopped job takes no step below.
        }
        simulation.finishAt(m_endTime, job);
        const double seconds = stopwatch.seconds();

        RunStatus status =
            simulation.time() < m_endTime ? RunStatus::Interrupted : RunStatus::Finished;
        status = simulation.blewUp() ? RunStatus::BlewUp : status;
        return {status, simulation.steps(), simulation.discretisation().timeStep(), seconds,
                m_observer->measure(simulation.state(), simulation.discretisation().scheme,
                                    simulation.time())};
    } catch (const std::bad_alloc&) {
        throw notEnoughMemory(m_bytes);
    }
}

} // namespace fluxscope
