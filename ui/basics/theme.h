#pragma once

#include <QColor>
#include <QFont>

namespace fluxscope {

/// Sets the whole application's type size and colours. All other sizes follow the type's.
void applyTheme(int fontPixels, bool dark);

bool isDark();

/// The type size that suits a window: it is read from the back of a hall, at any resolution.
int fontPixelsFor(const QSize& window);

/// A length in units of the type size.
int em(double count = 1);

/// The application's font, at another size.
QFont scaledFont(double factor, bool bold = false);

struct Ink {
    QColor paper;
    QColor panel;
    QColor chrome;
    QColor rule;
    QColor border;
    QColor faint;
    QColor text;
    QColor danger;
    QColor dangerWash;
    QColor noteWash;
};

/// The colours of the theme in force.
const Ink& ink();

/// From Okabe and Ito's set, which colour-blind viewers can tell apart.
QColor panelColour(int panel);
Qt::PenStyle panelDash(int panel);

/// Picks one of the style sheet's looks: "section", "hint", "danger", "mistake", "readout",
/// "problem", "note".
void setRole(QWidget* widget, const char* role);

} // namespace fluxscope
