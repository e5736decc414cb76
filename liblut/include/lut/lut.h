/**
 * @file
 * The whole of liblut. lut/report.h gives the conventions that every part follows.
 */
#ifndef LUT_LUT_H
#define LUT_LUT_H

#include <lut/adjust.h>
#include <lut/chart.h>
#include <lut/check.h>
#include <lut/controller.h>
#include <lut/convert.h>
#include <lut/device.h>
#include <lut/diff.h>
#include <lut/edit.h>
#include <lut/emit.h>
#include <lut/fit.h>
#include <lut/host.h>
#include <lut/image.h>
#include <lut/import.h>
#include <lut/ink.h>
#include <lut/measure.h>
#include <lut/panel.h>
#include <lut/patch.h>
#include <lut/plot.h>
#include <lut/program.h>
#include <lut/report.h>
#include <lut/simulate.h>
#include <lut/stream.h>
#include <lut/tune.h>
#include <lut/waveform.h>
#include <lut/xml.h>

#endif
