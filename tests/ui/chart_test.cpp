#include "tests/support/window_fixture.h"
#include "ui/basics/heading.h"
#include "ui/basics/theme.h"
#include "ui/basics/to_qt.h"
#include "ui/charts/pens.h"
#include "ui/charts/plot.h"
#include "ui/scene/charts/chart.h"
#include "ui/scene/charts/label_placement.h"
#include "ui/scene/charts/slope_guide.h"
#include "ui/scene/charts/ticks.h"

using namespace fluxscope;

class ChartTest : public QObject {
    Q_OBJECT

private slots:
    void aShortLogarithmicAxisIsLabelledWithinItsDecades()
    {
        const auto labels = [](const Interval& range) {
            QStringList found;
            for (const Axis::Tick& tick : ticksWithinDecades(range)) {
                found << qt(tick.label);
            }
            return found.join(' ');
        };
        QCOMPARE(labels({0.008, 0.14}), "0.01 0.02 0.05 0.1");
        QCOMPARE(labels({1e-7, 1e-6}), "1e−7 2e−7 5e−7 1e−6");
        QCOMPARE(labels({9, 350}), "10 20 50 100 200");
        QCOMPARE(labels({1, 3}), "");
        QCOMPARE(labels({1, 100}), "");
    }

    void aLegendLeavesTheAxesOnlyIfItWouldHideACurve()
    {
        const auto topOfAxes = [](int swings, bool keepsClear) {
            Chart chart{{"x", false, Interval{0, 1}}, {"y", false, Interval{0, 1}}};
            Curve& curve = chart.curves.emplace_back(Curve{"curve", 0, Curve::Style::Bold, true});
            for (int n = 0; n <= 2000; ++n) {
                curve.points.emplace_back(n / 2000.0, std::fmod(swings * n / 2001.0, 1));
            }
            chart.keepsLegendClear = keepsClear;
            Plot plot;
            plot.resize(500, 300);
            plot.show();
            plot.setChart(chart);
            return plot.pixelOf({0, 1}).y();
        };
        QCOMPARE(topOfAxes(1, true), topOfAxes(1, false));
        QVERIFY(topOfAxes(40, true) >= topOfAxes(40, false) + em());
    }

    void aSlopeIsFoundFromACurvesFiniteValues()
    {
        const auto guides = [](const std::vector<PlaneVector>& points) {
            Chart chart{{"x", true}, {"y", true, Interval{0.1, 1000}}};
            chart.curves.push_back({"curve", 0, Curve::Style::Bold, false, points});
            addGuidesAlongCurves(chart, {1, 100});
            return chart.labels.empty() ? std::string() : chart.labels.front().text;
        };
        QCOMPARE(guides({{1, 1}, {10, 100}, {20, INFINITY}}), "slope 2");
        QCOMPARE(guides({{1, INFINITY}, {10, INFINITY}}), "");
        QCOMPARE(guides({{2, 5}, {2, 5}}), "");
    }

    void aLabelKeepsClearOfCurvesOtherLabelsAndTheEdge()
    {
        const Polyline named{{0, 50}, {200, 50}};
        const Polyline under{{0, 58}, {100, 58}, {NAN, NAN}, {200, 58}};
        LabelPlacer placer({{0, 200}, {0, 100}}, {named, under});
        const auto place = [&](const Polyline& points) {
            return placer.place({40, 15}, points, Anchor::Top);
        };
        QCOMPARE(qt(place({{50, 50}, {130, 50}}).box), QRectF(110, 50, 40, 15));
        QCOMPARE(qt(place({{150, 50}}).box), QRectF(150, 50, 40, 15));
        QCOMPARE(qt(place({{200, 20}}).box), QRectF(160, 20, 40, 15));

        // Above there is room, but it stays below, beyond the other curve.
        const auto [box, leader] = place({{50, 50}});
        QCOMPARE(qt(box), QRectF(30, 57.5, 40, 15));
        QCOMPARE(qt(leader.value_or(PlaneLine{})), QLineF(50, 50, 50, 57.5));
    }

    void withNoClearPlaceALabelCoversAsLittleOfAnotherAsItCan()
    {
        LabelPlacer placer({{0, 100}, {0, 16}}, {});
        placer.avoid({{0, 60}, {0, 16}});
        QCOMPARE(qt(placer.place({45, 15}, {{25, 0}, {75, 0}}, Anchor::Top).box),
                 QRectF(52.5, 0, 45, 15));
    }

    void aLeaderCrossesNoOtherWords()
    {
        // The first choice is down and to the left, beyond these words.
        LabelPlacer placer({{0, 400}, {0, 400}}, {});
        placer.avoid({{60, 95}, {305, 315}});
        const PlaneRect box = placer.placeAround({40, 15}, {100, 300}, 40);
        QCOMPARE(qt(leaderTo(box, {100, 300})), QLineF(100, 300, 100, 340));
    }

    void aLabelKeepsClearOfItsSlopeAtThePlotsEdge()
    {
        // To the right of the line there is no room at its middle, but there is further down.
        Chart chart;
        chart.guides = {{{40, 90}, {100, 30}}};
        chart.labels = {{{70, 60}, "slope 1", neutralOwner, Anchor::TopLeft, false, {{52, 78}}}};
        ChartWords words = wordsOf(chart, {{0, 100}, {0, 100}}, std::identity());
        QCOMPARE(qt(words.placer.place({40, 15}, words.labels.at(0).second, Anchor::TopLeft).box),
                 QRectF(52, 78, 40, 15));
    }

    void theLegendCoversNoLabel()
    {
        // The curve leaves only the lower corners free, and that is where its name would go.
        Chart chart{{"x", false, Interval{0, 1}}, {"y", false, Interval{0, 1}}};
        chart.curves.push_back({"a curve with a long name", 0, Curve::Style::Bold, true});
        for (int n = 0; n <= 100; ++n) {
            chart.curves[0].points.emplace_back(n / 100.0, n % 2 == 0 ? 0.4 : 1);
        }
        const auto redInk = [&](const std::vector<PlaneVector>& alternatives) {
            chart.labels = {
                {{0.3, 0.06}, "label", dangerOwner, Anchor::Centre, false, alternatives}};
            Plot plot;
            plot.resize(500, 300);
            plot.setChart(chart);
            plot.show();
            QCoreApplication::processEvents();
            const QImage image = plot.grab().toImage();
            int count = 0;
            Box{{}, {image.width(), image.height(), 1}}.forEach([&](const Index& n) {
                const QRgb colour = image.pixel(n[0], n[1]);
                count += test::colourDistance(colour, colourOf(dangerOwner).rgb()) < 40 ? 1 : 0;
            });
            return count;
        };
        QVERIFY(redInk({}) > 20);
        QVERIFY(redInk({{0.2, 0.06}}) > 20);
        QVERIFY(redInk({{0.3, 0.3}}) > 20);
    }

    void aNarrowHeadingMakesRoomForItsDetail()
    {
        Heading heading(1.25);
        const auto extraFor = [&](const QString& number, double widthInEm) {
            heading.setText({0, "MC", number.toStdString() + " % of the energy left"});
            return heading.extraHeight(em(widthInEm));
        };
        QCOMPARE(extraFor("88", 16), 0);
        QVERIFY(extraFor("88", 8) > 0);
        for (double width = 8; width < 16; width += 0.25) {
            QCOMPARE(extraFor("99.995", width), extraFor("8", width));
        }
    }

    void aColourBarTellsOfValuesBeyondItsEnds()
    {
        Heat heat{.columns = 2,
                  .values = {1e-6, NAN, 0.5, 3},
                  .scale = {"rate", true, Interval{1e-6, 3}}};
        QCOMPARE(overflowOf(heat).below + overflowOf(heat).above, "");
        heat.values = {0, NAN, 0.5, 46};
        QCOMPARE(overflowOf(heat).below, "▼ 0");
        QCOMPARE(overflowOf(heat).above, "▲ 46");
    }

    void zerosAndValuesThatAreNotFiniteDoNotSetALogarithmicRange()
    {
        Chart chart;
        chart.y.logarithmic = true;
        chart.curves.emplace_back().points = {{0, 0}, {1, 0.2}, {2, NAN}, {3, 0.5}, {4, INFINITY}};
        const Interval range = rangesOf(chart).second;
        CHECK_NEAR(range.low, 0.1, 1e-15);
        CHECK_NEAR(range.high, 1, 1e-15);
    }

    void aCurveWithOnePointToDrawShowsItAsADot()
    {
        Chart chart{{"t", true}, {"error", true}};
        chart.curves.push_back({"run", 0, Curve::Style::Bold, false, {{0, 1}, {1, 0}, {2, 3}}});
        Plot plot;
        plot.resize(400, 300);
        plot.setChart(chart);
        plot.show();
        QTRY_COMPARE(plot.grab().toImage().pixelColor(plot.pixelOf({2, 3})), colourOf(0));
    }
};

WINDOW_TEST(ChartTest)
#include "chart_test.moc"
