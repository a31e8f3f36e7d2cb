// How the window behaves under load. Run it on a display, or through tests/support/with_display.sh.

#include "engine/support/parallel.h"
#include "tests/bench/timing.h"
#include "tests/support/window_fixture.h"
#include "ui/analysis/figures.h"

#include <fmt/core.h>

#include <ctime>

namespace fluxscope::bench {
namespace {

using namespace fluxscope::test;

/// Notes the longest that one event holds the GUI thread.
class WatchedApplication : public Application {
public:
    using Application::Application;

    bool notify(QObject* receiver, QEvent* event) override
    {
        const bool drawing =
            event->type() == QEvent::UpdateRequest || event->type() == QEvent::Expose;
        const Stopwatch stopwatch;
        ++m_depth;
        const bool handled = Application::notify(receiver, event);
        if (--m_depth == 0) {
            double& longest = drawing ? longestDrawing : longestOther;
            longest = std::max(longest, stopwatch.seconds());
        }
        frames += event->type() == QEvent::Paint && receiver->objectName() == "planeA" ? 1 : 0;
        return handled;
    }

    double longestDrawing = 0;
    double longestOther = 0;
    int frames = 0;

private:
    int m_depth = 0;
};

/// Unlike QTest::qWait, it sleeps while nothing happens.
void idleFor(int milliseconds)
{
    QEventLoop loop;
    QTimer::singleShot(milliseconds, &loop, &QEventLoop::quit);
    loop.exec();
}

template <typename Condition>
double secondsUntil(Condition&& condition)
{
    const Stopwatch stopwatch;
    while (!condition()) {
        idleFor(1);
    }
    return stopwatch.seconds();
}

void benchAnalysis()
{
    for (const QString cells : {"[24,24]", "[20,20,20]"}) {
        for (const QString method : {"semi-discrete", "classical"}) {
            fmt::print("analysis of one panel, {} {}:", cells.toStdString(), method.toStdString());
            Question question{0, "", discretisationOf(cells, "scheme.method=" + method)};
            for (const auto& tab : analysisNames) {
                question.view.analysis = tab.value;
                fmt::print(" {} {:.0f} ms", tab.name,
                           1e3 * bestSeconds([&] { answer(question); }, 0.2));
            }
            fmt::print(", limit {:.0f} ms\n",
                       1e3 * bestSeconds([&] { cflLimit(question.discretisation); }, 0.2));
        }
    }
}

void benchOpeningCase(WatchedApplication& application)
{
    Window window("compare-splits", "", {1600, 900});
    Controller& controller = window.controller();
    application.frames = 0;
    controller.setPlaying(true);
    const double playing = secondsUntil([&] { return !controller.isPlaying(); });
    fmt::print("compare-splits plays to its end in {:.1f} s, at {:.0f} frames a second\n", playing,
               application.frames / playing);

    const auto dragTo = [&](double time) {
        controller.seek(time);
        return secondsUntil([&] { return window.now().time == time; });
    };
    controller.edit([](Case& setup) { setup.grid.cells = {50, 50, 1}; });
    controller.setPlaying(false);
    window.settle();
    double slowest = 0;
    for (const double time : {1000.0, 30.0, 2500.0, 400.0, 1e6}) {
        slowest = std::max(slowest, dragTo(time));
        idleFor(100);
    }
    fmt::print("the slowest of five seeks of two 50 x 50 panels takes {:.0f} ms\n", 1e3 * slowest);

    controller.open({caseOf("compare-splits", "view.pace=flat-out time.end=1e4"), {}});
    secondsUntil([&] { return window.now().setup->endTime == 1e4; });
    for (const std::int64_t steps : {100'000, 400'000, 1'100'000}) {
        secondsUntil([&] { return window.now().panels[0].steps >= steps; });
        fmt::print("after {} steps: {:.0f} MB resident\n", steps, residentMegabytes());
    }
}

void benchLargeRun(WatchedApplication& application)
{
    const QString overrides = "grid.cells=[100,100,100] compare=[]";
    double headless = 0;
    {
        const ThreadLimit one(1);
        const Discretisation d = caseOf("vortex-ring", overrides).panel(0);
        Simulation simulation(d, randomState(d));
        headless = 8 / bestSeconds([&] { simulation.advanceTo(simulation.timeAfter(8)); }, 4);
    }

    Window window("vortex-ring", overrides, {1600, 900});
    Controller& controller = window.controller();
    controller.setPlaying(true);
    idleFor(3000);
    application.longestDrawing = application.longestOther = 0;
    const std::int64_t before = window.now().panels[0].steps;
    idleFor(10'000);
    fmt::print("100^3 in the window runs at {:.0f} % of its one-thread headless speed\n",
               100 * static_cast<double>(window.now().panels[0].steps - before) / 10 / headless);
    fmt::print("the longest event takes {:.0f} ms when drawing, and {:.0f} ms otherwise\n",
               1e3 * application.longestDrawing, 1e3 * application.longestOther);

    controller.setPlaying(false);
    fmt::print("Pause shows at once, and all work has ended after {:.0f} ms\n",
               1e3 * secondsUntil([&] { return controller.isIdle(); }));
    idleFor(1000);
    const std::clock_t processor = std::clock();
    idleFor(3000);
    fmt::print("paused, it uses {:.2f} % of a core\n",
               100.0 * static_cast<double>(std::clock() - processor) / CLOCKS_PER_SEC / 3);

    controller.setPlaying(true);
    idleFor(500);
    window.open("compare-splits");
    fmt::print("a change of case takes {:.0f} ms\n",
               1e3 * secondsUntil([&] { return window.now().setup->grid.dimension == 2; }));
}

class WindowBench : public QObject {
    Q_OBJECT

private slots:
    void all()
    {
        auto& application = dynamic_cast<WatchedApplication&>(*qApp);
        benchAnalysis();
        benchOpeningCase(application);
        benchLargeRun(application);
    }
};

} // namespace
} // namespace fluxscope::bench

int main(int /*argc*/, char** argv)
{
    const fluxscope::bench::WatchedApplication application(argv);
    fluxscope::bench::WindowBench bench;
    return QTest::qExec(&bench, {argv[0], "-silent"});
}

#include "window_bench.moc"
