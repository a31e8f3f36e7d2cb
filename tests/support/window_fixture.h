#pragma once

#include "tests/support/fixtures.h"
#include "ui/basics/to_qt.h"
#include "ui/scene/charts/chart.h"
#include "ui/window/application.h"
#include "ui/window/main_window.h"

/// In place of QTEST_MAIN: the application is the product's own.
#define WINDOW_TEST(Test)                                                                          \
    ENROL_TEST(Test, [](int argc, char** argv) {                                                   \
        return fluxscope::test::runWindowTest(argc, argv,                                          \
                                              [] { return std::make_unique<Test>(); });            \
    });

namespace fluxscope::test {

/// Fails if Qt or VTK printed a warning, as they do for OpenGL errors.
int runWindowTest(int argc, char** argv, const std::function<std::unique_ptr<QObject>()>& makeTest);

/// The real window on the real display, driven by clicks and keys. Controls go by object name.
/// Those that each panel has, such as "cfl", are the selected panel's unless its letter is added.
class Window : public MainWindow {
public:
    /// Shows the case, paused at time 0 and settled.
    explicit Window(const QString& name, const QString& overrides = {},
                    const QSize& size = {1400, 850});

    template <typename Widget = QWidget>
    [[nodiscard]] Widget& find(const QString& name) const
    {
        auto* widget = findChild<Widget*>(name);
        if (widget == nullptr) {
            widget = findChild<Widget*>(ofSelectedPanel(name));
        }
        if (widget == nullptr) {
            qFatal("The window has no '%s'.", qPrintable(name));
        }
        return *widget;
    }

    /// Opens what a control is put away in, and scrolls to it.
    QWidget& reach(const QString& name);

    /// Each of these waits until the window has settled, unless it is playing.
    void click(const QString& name, const QPoint& at = {}, Qt::MouseButton button = Qt::LeftButton);
    void drag(const QString& name, const QPoint& from, const QPoint& to);
    void wheel(const QString& name, const QPoint& at, int steps,
               Qt::KeyboardModifiers modifiers = {});
    void type(const QString& name, const QString& text);
    /// The entry of that name, or else the first whose name begins so.
    void choose(const QString& name, const QString& label);
    void press(Qt::Key key, Qt::KeyboardModifiers modifiers = {});
    /// Presses Play, and waits for the case's end.
    void playToEnd();
    void settle();

    [[nodiscard]] const Snapshot& now() { return *controller().snapshot(); }
    /// A label's text if it is visible, and otherwise nothing.
    [[nodiscard]] QString text(const QString& name) const;
    [[nodiscard]] const Chart& chart(const QString& name) const;
    /// Where a widget lies in the window.
    [[nodiscard]] QRect boxOf(const QString& name) const;
    /// What the display itself shows of a widget.
    [[nodiscard]] QImage pixels(const QString& name) const;

private:
    [[nodiscard]] QString ofSelectedPanel(const QString& name) const;
    /// Clicks the buttons of the drawer, the pane and the options that it is put away in.
    void uncover(const QWidget& widget);
    void settleUnlessPlaying();
};

/// The first whose name begins so.
const Curve& curveNamed(const Chart& chart, const char* name);

double residentMegabytes();

/// The largest difference in red, green or blue.
int colourDistance(QRgb a, QRgb b);

} // namespace fluxscope::test
