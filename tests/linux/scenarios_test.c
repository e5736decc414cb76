/* The scenarios that every transport must pass, on three hosts that share little. */
#include "linux/host.h"

static const struct rig *pi4(void)
{
    return host_rig("waveshare-hat,flash-cs=5", "flash-cs=5");
}

/* It refuses 3-wire mode, has a smaller buffer than it says, and is forever interrupted. */
static const struct rig *troubled_pi5(void)
{
    return host_rig("inky,read=miso,flash-cs=5",
                    "model=pi5,dc=22,reset=27,busy=17,power=-1,flash-cs=5,cs-line=free,miso=sda,"
                    "bufsiz=256,said-bufsiz=4096,eintr=7");
}

static const struct rig *bitbanged(void)
{
    static struct rig rig;

    rig = *host_rig("custom,chip=/dev/gpiochip0,read=bitbang,dc=1,reset=0,busy=53,cs=30,"
                    "flash-cs=31,sclk=11,mosi=10,miso=9",
                    "model=other,spi=off,dc=1,reset=0,busy=53,cs=30,flash-cs=31,power=-1");
    rig.is_slow = true;
    return &rig;
}

DEVICE_SCENARIOS(pi4, pi4())
HARDWARE_SCENARIOS(pi4, pi4())
DEVICE_SCENARIOS(troubled_pi5, troubled_pi5())
DEVICE_SCENARIOS(bitbanged, bitbanged())
