// The built-in cases and lessons stay within their ranges for their whole runs.

#include "engine/cases/lesson.h"
#include "engine/fourier/stability.h"
#include "engine/live/experiment.h"
#include "tests/support/fixtures.h"
#include "ui/controller/colour_range.h"
#include "ui/controller/profile_charts.h"
#include "ui/views/hatching.h"
#include "ui/views/picture.h"

using namespace fluxscope;
using namespace fluxscope::test;

namespace {

/// The share of a panel's pictures that is hatched. In 1-D it is 1 if the curve leaves the picture.
double markedShare(const Snapshot& snapshot, int panel)
{
    const View& view = snapshot.setup->view;
    const Interval range = colourRange(snapshot);
    if (snapshot.setup->grid.dimension == 1) {
        return cellChart(snapshot, panel, range, 0).labels.empty() ? 0 : 1;
    }
    constexpr int pixels = 301;
    double marked = 0;
    for (const int normal : view.sliceNormals()) {
        const Picture picture = Picture::of(snapshot, panel, normal, {view.colours, range});
        std::vector<unsigned char> rgba(std::size_t{4} * pixels * pixels);
        if (const Interval all = paintField(picture, {pixels, pixels}, rgba.data());
            all.low >= range.low && all.high <= range.high) {
            continue;
        }
        Box{{}, {pixels, pixels, 1}}.forEach([&](const Index& n) {
            const QPointF at = picture.toPlane({(n[0] + 0.5) / pixels, (n[1] + 0.5) / pixels});
            marked += placingOf(picture.colours.fractionOf(picture.field(at.x(), at.y()))) ==
                              Placing::Within
                          ? 0
                          : 1;
        });
    }
    return marked / (pixels * pixels * static_cast<double>(view.sliceNormals().size()));
}

/// The time between two looks, over the time gone by. A short run is mostly sound, which moves on
/// quickly; a long one settles; and a 3-D one is dear.
double spacingOfLooks(const Case& setup)
{
    if (setup.grid.dimension == 3) {
        return setup.grid.cellCount() > 1e5 ? 3 : 0.5;
    }
    return setup.endTime < 5 ? 0.02 : 0.2;
}

} // namespace

class RangesTest : public QObject {
    Q_OBJECT

private slots:
    void holdTheWholeRun_data()
    {
        QTest::addColumn<Case>("setup");
        QTest::addColumn<double>("allowedShare");
        for (const BuiltInCase& builtIn : builtInCases()) {
            // A range that held the clap would hide its echoes.
            const std::string name(builtIn.name);
            QTest::newRow(name.c_str())
                << caseOf(name.c_str()) << (name == "closed-room" ? 0.02 : 0);
        }
        std::vector<Case> seen;
        for (const BuiltInCase& builtIn : builtInLessons()) {
            const std::string name(builtIn.name);
            int number = 0;
            for (const LessonStep& step : parseLesson(std::string(builtIn.text), name).steps) {
                Case setup = step.start.setup;
                setup.view.pointers.clear();
                ++number;
                // A range that follows the data holds them anyway.
                if (setup.view.keepRange && std::ranges::count(seen, setup) == 0) {
                    QTest::addRow("%s, step %d", name.c_str(), number)
                        << seen.emplace_back(setup) << 0.0;
                }
            }
        }
    }

    void holdTheWholeRun()
    {
        QFETCH(Case, setup);
        QFETCH(const double, allowedShare);
        const bool isLesson = QByteArray(QTest::currentDataTag()).contains(", step");
        setup.reference = setup.view.field == Field::Error ? setup.reference
                                                           : ReferenceChoice{ReferenceKind::None};
        // A lesson shows some panels blowing up, which no range can hold.
        std::vector<bool> unstable(setup.panelCount());
        Experiment experiment(setup);
        for (double time = 0;; time += std::max(experiment.tick(), spacingOfLooks(setup) * time)) {
            time = std::min(time, setup.endTime);
            experiment.seek(time);
            experiment.advanceTo(time);
            const Snapshot snapshot = experiment.snapshot();
            for (int panel = 0; panel < setup.panelCount(); ++panel) {
                if (!unstable[panel] && markedShare(snapshot, panel) > allowedShare) {
                    unstable[panel] =
                        setup.panel(panel).scheme.cfl > cflLimit(setup.panel(panel)).cfl;
                    QVERIFY2(unstable[panel],
                             qPrintable(QString("panel %1 at t = %2").arg(panel).arg(time)));
                }
            }
            if (time == setup.endTime) {
                // A shock can bring energy in through an open end.
                const bool isFed =
                    !setup.equation.physics().isLinear() && setup.grid.has(Boundary::ZeroGradient);
                for (const PanelSnapshot& panel : snapshot.panels) {
                    QVERIFY(isLesson || (!panel.blowUp && panel.energyRatio > 0 &&
                                         (isFed || panel.energyRatio < 1.01)));
                }
                break;
            }
        }
    }
};

EVENT_LOOP_TEST(RangesTest)
#include "ranges_test.moc"
