# SPDX-License-Identifier: (GPL-2.0-only OR BSD-2-Clause)
%YAML 1.2
---
$id: http://devicetree.org/schemas/auxdisplay/titanmec,tm1640.yaml#
$schema: http://devicetree.org/meta-schemas/core.yaml#

title: Titan Micro TM16xx LED controllers on GPIO lines

maintainers:
  - tm16xx-gpio maintainers <maintainers@tm16xx-gpio.invalid>

description: |
  Each chip scans a matrix of LEDs between its GRID and SEG pins, and some scan
  keys between their K and KS pins. Every index here counts from zero, so GRID1
  is grid 0, SEG12 is segment 11 and K2 is row 1. The macros in
  dt-bindings/auxdisplay/titanmec,tm16xx.h take the datasheets' numbers.
  The FD6551 and FD655 count from zero themselves, so their DIG0 is grid 0. The
  FD620's SEG8 is segment 13, after its place in the chip's memory.

  A regular board lists its digit order and segment order. Any other lists each
  LED in a digits node. No LED may be used twice, except that a digit's point may
  also be a part of the colon after it.

  The driver also checks what depends on several entries or properties at once:
  that no LED or pin is used twice, that counts and widths agree, and that the
  chip has each LED and key in the display mode which the grids in use need.

  One node describes up to eight modules of one kind on shared lines. The wiring
  and key properties describe one module, and apply to all.

properties:
  compatible:
    oneOf:
      - enum:
          - fdhisi,fd620
          - fdhisi,fd655
          - fdhisi,fd6551
          - titanmec,tm1616
          - titanmec,tm1618
          - titanmec,tm1620
          - titanmec,tm1620b
          - titanmec,tm1623
          - titanmec,tm1624
          - titanmec,tm1628
          - titanmec,tm1630
          - titanmec,tm1637
          - titanmec,tm1638
          - titanmec,tm1640
          - titanmec,tm1640b
          - titanmec,tm1642
          - titanmec,tm1650
          - titanmec,tm1651
          - titanmec,tm1668
      - items:
          - const: wxicore,aip1618
          - const: titanmec,tm1618
      - items:
          - enum:
              - fdhisi,fd628
              - princeton,pt6964
              - wxicore,aip1628
          - const: titanmec,tm1628
      - items:
          - const: wxicore,aip1640
          - const: titanmec,tm1640
      - items:
          - enum:
              - fdhisi,fd650
              - wxicore,aip650
          - const: titanmec,tm1650

  clk-gpios:
    maxItems: 1

  data-gpios:
    description: On chips with no strobe, one for each module.
    minItems: 1
    maxItems: 8

  stb-gpios:
    description: The strobe of each module, which is active low at the chip.
    minItems: 1
    maxItems: 8

  pinctrl-names:
    description:
      A state called "claim" is applied only once every pin is known to be free.
      One called "default" is applied before that, even if the node is refused.

  titanmec,separate:
    type: boolean
    description:
      Each module is a display of its own. Otherwise they are one row, with the
      first at the left.

  clock-frequency:
    description:
      The fastest clock. The default is 250000. A chip that acknowledges gets a
      slower one if its data line rises slowly, and at most 200000, or 100000 if
      it takes the most significant bit first.
    minimum: 1000
    maximum: 1000000

  label:
    description:
      The display's name. The name of each icon that has no label starts with it,
      and must also fit in 63 bytes.
    pattern: "^[^./][^/]{0,62}$"
    default: display

  default-brightness:
    $ref: /schemas/types.yaml#/definitions/uint32
    description: 0 is off. It is at most max-brightness. On an FD655 the default is 2.
    maximum: 8
    default: 4

  max-brightness:
    $ref: /schemas/types.yaml#/definitions/uint32
    description: By default all of the chip's levels. An FD655 has only 3.
    minimum: 1
    maximum: 8
    default: 8

  linux,default-trigger:
    $ref: /schemas/types.yaml#/definitions/string
    description: The LED trigger that controls the brightness at start.

  retain-state-shutdown:
    type: boolean
    description: Keep the display lit at power-off.

  titanmec,boot-message:
    $ref: /schemas/types.yaml#/definitions/string
    description: The text at start. An empty one leaves the display blank.

  titanmec,align:
    $ref: /schemas/types.yaml#/definitions/string
    description: Where text that fits stands.
    enum: [left, right, center, centre]
    default: left

  titanmec,scroll-mode:
    $ref: /schemas/types.yaml#/definitions/string
    description: How text that does not fit moves.
    enum: [loop, once, bounce, ticker]
    default: loop

  titanmec,scroll-step-ms:
    description: The time between scroll steps. 0 stops them. On a matrix the default is 80.
    minimum: 0
    default: 500

  titanmec,scroll-pause-ms:
    description: An extra rest while the start of a scrolling text is at the left edge.
    minimum: 0
    default: 0

  titanmec,scroll-gap:
    $ref: /schemas/types.yaml#/definitions/uint32
    description: The blank digits or columns before a scrolling text comes round again.
    maximum: 1000
    default: 0

  titanmec,fields:
    $ref: /schemas/types.yaml#/definitions/uint32-array
    description:
      The widths of the parts of the row that each have a text of their own, from
      the left. They count digits, or columns of a matrix, after rotation, and may
      span modules. Together they are no wider than the row.
    minItems: 1
    maxItems: 8
    items:
      minimum: 1
      maximum: 144

  titanmec,kernel-font:
    type: boolean
    description:
      Digits start with Linux's character map as it is, in which several letters
      look like numbers.

  titanmec,refresh-interval-ms:
    description:
      How often the whole state is sent again, to undo what a glitch or a loss
      of power has done. 0 is never.
    maximum: 3600000
    default: 1000

  display-width-chars:
    $ref: /schemas/types.yaml#/definitions/uint32
    description:
      The number of digits, or of columns on a matrix. It must agree with the
      digit order or the digits node, whose length is its default. With neither,
      the default depends on the chip.
    minimum: 1
    maximum: 18

  titanmec,digit-order:
    $ref: /schemas/types.yaml#/definitions/uint8-array
    description: The grid of each digit, from the left. By default 0, 1, 2...
    minItems: 1
    maxItems: 16
    uniqueItems: true
    items:
      maximum: 15

  titanmec,segment-order:
    $ref: /schemas/types.yaml#/definitions/uint8-array
    description:
      The segment pin of a to g, then of the point if there is one. 14 or 15
      entries make a 14-segment display, in the order a to f, g1, g2, h to m. By
      default the lowest eight, or seven, that the display mode leaves.
    minItems: 1
    maxItems: 16
    uniqueItems: true
    items:
      maximum: 15

  titanmec,common-anode:
    type: boolean
    description:
      The digit order lists segment pins, and the segment order lists grids. On
      a TM1640 or TM1640B, digits 8 to 15 are segment pins 0 to 7 again, with
      grids 8 higher.

  titanmec,matrix:
    type: boolean
    description:
      The digit order lists the columns of a matrix, and the segment order its
      rows from the top.

  titanmec,colon-after:
    $ref: /schemas/types.yaml#/definitions/uint32
    description:
      On each module, the point that has this many digits to its left, before any
      rotation, is a colon. That digit must have a point, and no other colon.
    minimum: 1
    maximum: 18

  titanmec,icons:
    $ref: /schemas/types.yaml#/definitions/uint8-matrix
    description: Each is an icon, like a child of the leds node that has nothing but its reg.
    minItems: 1
    maxItems: 128
    uniqueItems: true
    items:
      items:
        - description: grid
          maximum: 15
        - description: segment
          maximum: 13

  titanmec,linked-leds:
    $ref: /schemas/types.yaml#/definitions/uint32-matrix
    description:
      Each follower is lit whenever its leader is. A leader is a segment, point,
      colon, pixel or icon, and may have several followers. A follower has no
      other use.
    minItems: 1
    maxItems: 127
    uniqueItems: true
    items:
      items:
        - description: the leader's grid
          maximum: 15
        - description: the leader's segment
          maximum: 13
        - description: the follower's grid
          maximum: 15
        - description: the follower's segment
          maximum: 13

  rotation:
    $ref: /schemas/types.yaml#/definitions/uint32
    description:
      How far the display is turned counter-clockwise as mounted. 90 and 270
      need a matrix, and turn each module. 180 turns the whole row.
    enum: [0, 90, 180, 270]
    default: 0

  linux,keymap:
    $ref: /schemas/types.yaml#/definitions/uint32-array
    description:
      MATRIX_KEY(K - 1, KS - 1, code) for each key. By default all of the chip's
      keys, K by K, from BTN_TRIGGER_HAPPY1. On a TM1650 the rows are DIG1 to
      DIG4, and the columns KI1 to KI7.
    minItems: 1
    maxItems: 28

  poll-interval:
    $ref: /schemas/types.yaml#/definitions/uint32
    description: The time between key reads, in milliseconds.
    minimum: 1
    maximum: 10000
    default: 20

  debounce-delay-ms:
    maximum: 1000
    default: 10

  autorepeat:
    type: boolean
    description: Repeat a key that is held.

  titanmec,keyboard:
    type: boolean
    description:
      The keys type. Each BTN_TRIGGER_HAPPYn becomes the nth of the keyboard
      keys 1 to 9, 0, and A to Z.

  titanmec,no-keys:
    type: boolean
    description:
      The board is made without keys. It has no input device, unless one of the
      five properties above says that keys were added.

  digits:
    type: object
    additionalProperties: false

    properties:
      "#address-cells":
        const: 1

      "#size-cells":
        const: 0

    patternProperties:
      "^digit@[0-9a-f]+$":
        type: object
        additionalProperties: false

        properties:
          reg:
            description: The position from the left. None may be left out.
            maxItems: 1

          segments:
            $ref: /schemas/types.yaml#/definitions/uint32-matrix
            description:
              The LED of each segment, as in titanmec,segment-order. There are
              7, 8, 14 or 15.
            minItems: 7
            maxItems: 15
            uniqueItems: true
            items:
              items:
                - description: grid
                  maximum: 15
                - description: segment
                  maximum: 13

          colon:
            $ref: /schemas/types.yaml#/definitions/uint32-matrix
            description:
              The LEDs of the colon after this digit, which light together. One of
              them may be this digit's point.
            minItems: 1
            maxItems: 4
            uniqueItems: true
            items:
              items:
                - description: grid
                  maximum: 15
                - description: segment
                  maximum: 13

        required:
          - reg
          - segments

  leds:
    type: object
    description:
      The icons. The first whose function is "colon" is also the colon of the
      gap in the middle of the digits, unless that gap has its own.
    additionalProperties: false

    properties:
      "#address-cells":
        const: 2

      "#size-cells":
        const: 0

    patternProperties:
      "^led@[0-9a-f]+,[0-9a-f]+$":
        $ref: /schemas/leds/common.yaml#
        unevaluatedProperties: false

        properties:
          reg:
            items:
              - items:
                  - description: grid
                    maximum: 15
                  - description: segment
                    maximum: 13

          label:
            pattern: "^[^./][^/]{0,62}$"

        required:
          - reg

required:
  - compatible
  - clk-gpios
  - data-gpios

allOf:
  - if:
      properties:
        compatible:
          contains:
            enum:
              - fdhisi,fd655
              - fdhisi,fd6551
              - titanmec,tm1637
              - titanmec,tm1640
              - titanmec,tm1640b
              - titanmec,tm1650
              - titanmec,tm1651
    then:
      properties:
        stb-gpios: false
    else:
      properties:
        data-gpios:
          maxItems: 1
      required:
        - stb-gpios

  - if:
      properties:
        compatible:
          contains:
            enum:
              - fdhisi,fd655
              - fdhisi,fd6551
              - titanmec,tm1616
              - titanmec,tm1620
              - titanmec,tm1624
              - titanmec,tm1640
              - titanmec,tm1640b
    then:
      properties:
        autorepeat: false
        debounce-delay-ms: false
        linux,keymap: false
        poll-interval: false
        titanmec,keyboard: false

  - if:
      properties:
        compatible:
          contains:
            enum:
              - fdhisi,fd655
              - fdhisi,fd6551
              - titanmec,tm1637
              - titanmec,tm1650
              - titanmec,tm1651
    then:
      properties:
        clock-frequency:
          maximum: 500000

  - if:
      properties:
        compatible:
          contains:
            const: fdhisi,fd655
    then:
      properties:
        default-brightness:
          maximum: 3
        max-brightness:
          maximum: 3

  - if:
      required:
        - digits
    then:
      properties:
        titanmec,common-anode: false
        titanmec,digit-order: false
        titanmec,matrix: false
        titanmec,segment-order: false

  - if:
      required:
        - titanmec,matrix
    then:
      properties:
        titanmec,colon-after: false
    else:
      properties:
        rotation:
          enum: [0, 180]
        titanmec,segment-order:
          minItems: 7
          maxItems: 15
          items:
            maximum: 15

  - if:
      required:
        - titanmec,separate
    then:
      properties:
        titanmec,fields: false

  # Each chip's last grid and last segment
  - if:
      properties:
        compatible:
          contains:
            enum:
              - titanmec,tm1616
              - titanmec,tm1651
    then:
      properties:
        titanmec,icons:
          items:
            items:
              - maximum: 3
              - maximum: 6
        titanmec,linked-leds:
          items:
            items:
              - maximum: 3
              - maximum: 6
              - maximum: 3
              - maximum: 6

  - if:
      properties:
        compatible:
          contains:
            const: titanmec,tm1650
    then:
      properties:
        titanmec,icons:
          items:
            items:
              - maximum: 3
              - maximum: 7
        titanmec,linked-leds:
          items:
            items:
              - maximum: 3
              - maximum: 7
              - maximum: 3
              - maximum: 7

  - if:
      properties:
        compatible:
          contains:
            enum:
              - fdhisi,fd655
              - fdhisi,fd6551
    then:
      properties:
        titanmec,icons:
          items:
            items:
              - maximum: 4
              - maximum: 6
        titanmec,linked-leds:
          items:
            items:
              - maximum: 4
              - maximum: 6
              - maximum: 4
              - maximum: 6

  - if:
      properties:
        compatible:
          contains:
            enum:
              - fdhisi,fd620
              - titanmec,tm1630
    then:
      properties:
        titanmec,icons:
          items:
            items:
              - maximum: 4
              - maximum: 13
        titanmec,linked-leds:
          items:
            items:
              - maximum: 4
              - maximum: 13
              - maximum: 4
              - maximum: 13

  - if:
      properties:
        compatible:
          contains:
            const: titanmec,tm1637
    then:
      properties:
        titanmec,icons:
          items:
            items:
              - maximum: 5
              - maximum: 7
        titanmec,linked-leds:
          items:
            items:
              - maximum: 5
              - maximum: 7
              - maximum: 5
              - maximum: 7

  - if:
      properties:
        compatible:
          contains:
            const: titanmec,tm1620
    then:
      properties:
        titanmec,icons:
          items:
            items:
              - maximum: 5
              - maximum: 13
        titanmec,linked-leds:
          items:
            items:
              - maximum: 5
              - maximum: 13
              - maximum: 5
              - maximum: 13

  - if:
      properties:
        compatible:
          contains:
            enum:
              - titanmec,tm1618
              - titanmec,tm1620b
              - titanmec,tm1623
              - titanmec,tm1624
              - titanmec,tm1628
              - titanmec,tm1642
              - titanmec,tm1668
    then:
      properties:
        titanmec,icons:
          items:
            items:
              - maximum: 6
              - maximum: 13
        titanmec,linked-leds:
          items:
            items:
              - maximum: 6
              - maximum: 13
              - maximum: 6
              - maximum: 13

  - if:
      properties:
        compatible:
          contains:
            const: titanmec,tm1638
    then:
      properties:
        titanmec,icons:
          items:
            items:
              - maximum: 7
              - maximum: 9
        titanmec,linked-leds:
          items:
            items:
              - maximum: 7
              - maximum: 9
              - maximum: 7
              - maximum: 9

  - if:
      properties:
        compatible:
          contains:
            enum:
              - titanmec,tm1640
              - titanmec,tm1640b
    then:
      properties:
        titanmec,icons:
          items:
            items:
              - maximum: 15
              - maximum: 7
        titanmec,linked-leds:
          items:
            items:
              - maximum: 15
              - maximum: 7
              - maximum: 15
              - maximum: 7

additionalProperties: false

examples:
  - |
    #include <dt-bindings/auxdisplay/titanmec,tm16xx.h>
    #include <dt-bindings/gpio/gpio.h>
    #include <dt-bindings/input/input.h>

    display {
        compatible = "titanmec,tm1642";
        clk-gpios = <&gpio 23 GPIO_ACTIVE_HIGH>;
        data-gpios = <&gpio 24 GPIO_ACTIVE_HIGH>;
        stb-gpios = <&gpio 25 GPIO_ACTIVE_LOW>;
        titanmec,digit-order = /bits/ 8 <3 2 1 0>;
        linux,keymap = <TM16XX_KEY(1, 1, KEY_UP)>, <TM16XX_KEY(1, 2, KEY_DOWN)>;

        leds {
            #address-cells = <2>;
            #size-cells = <0>;

            led@4,0 {
                reg = <TM16XX_GRID(5) TM16XX_SEG(1)>;
                function = "alarm";
            };
        };
    };
