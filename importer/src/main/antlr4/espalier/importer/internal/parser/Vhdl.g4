/*
 * The interface of a VHDL entity. The lexer takes any text. The parser gets single entity headers,
 * and the constants and types of packages.
 *
 * Types and values are first matched as runs of tokens and then parsed by `subtype` and `value`, so
 * that one which is not understood matters only if a port depends on it.
 */
grammar Vhdl;

options { caseInsensitive = true; }

header   : 'entity' ID 'is' generics? ports? follower=. ;
generics : 'generic' '(' generic (';' generic)* ';'? ')' ';' ;
ports    : 'port' '(' port (';' port)* ';'? ')' ';' ;

generic
  : 'constant'? names ':' 'in'? type=phrase (':=' initial=phrase)?  # valueGeneric
  | 'type' ID                                                       # typeGeneric
  ;

port     : 'signal'? names ':' portMode? type=phrase (':=' phrase)? ;
portMode : 'in' | 'out' | 'inout' | 'buffer' | 'linkage' ;
names    : ID (',' ID)* ;

declaration
  : 'constant' names ':' type=phrase (':=' initial=phrase)? ';' EOF  # constant
  | 'subtype' ID 'is' type=phrase ';' EOF                            # subtypeDeclaration
  ;

typeDeclaration : 'type' ID 'is' definition ';' EOF ;

definition
  : 'record' field+ 'end' 'record' ID?  # recordType
  | 'array' list 'of' phrase            # arrayType
  | list                                # enumType
  | 'range' phrase                      # integerType
  ;

field      : names ':' phrase ';' ;
indication : name list* ('range' phrase)? EOF ;
list       : '(' item (',' item)* ')' ;
item       : (group | ~('(' | ')' | ','))+ ;
bounds     : (name 'range')? range EOF ;

phrase : (group | ~('(' | ')' | ';' | ':' | ':=' | 'in' | 'out' | 'inout' | 'buffer' | 'linkage'))+ ;
group  : '(' (group | ~('(' | ')'))* ')' ;

subtype : name ('(' index=range ')' | 'range' range)? EOF ;
range   : expression (direction=('to' | 'downto') expression)? ;
value   : expression EOF ;
name    : ID ('.' ID)* ;

expression
  : primary                                                              # operand
  | expression op='**' expression                                        # binary
  | op=('abs' | 'not') expression                                        # unary
  | expression op=('*' | '/' | 'mod' | 'rem') expression                 # binary
  | op=('+' | '-') expression                                            # unary
  | expression op=('+' | '-' | '&') expression                           # binary
  | expression op=('=' | '/=' | '<' | '<=' | '>' | '>=') expression      # binary
  | expression op=('and' | 'or' | 'xor' | 'nand' | 'nor' | 'xnor') expression # binary
  ;

primary
  : (DECIMAL | BASED)                                      # integer
  | REAL                                                   # real
  | (STRING | CHARACTER)                                   # string
  | BIT_STRING                                             # bitString
  | name '(' expression (',' expression)* ')'              # call
  | name '\'' attribute=(ID | 'range') ('(' expression ')')? # attribute
  | name '\'' '(' expression ')'                           # qualified
  | name                                                   # reference
  | '(' 'others' '=>' CHARACTER ')'                        # fill
  | '(' expression ')'                                     # parenthesised
  ;

BIT_STRING : DIGITS? [us]? [boxd] '"' ~["\n]* '"' ;
ID         : LETTER (LETTER | [0-9_])* | '\\' (~[\\\n] | '\\\\')+ '\\' ;
DECIMAL    : DIGITS ('e' '+'? DIGITS)? ;
BASED      : DIGITS '#' [0-9a-f_]+ '#' ;
REAL       : DIGITS '.' DIGITS ('e' [+-]? DIGITS)? ;
STRING     : '"' (~["\n] | '""')* '"' ;

// Straight after a name, '(' starts a qualified expression, as in std_logic'('1').
CHARACTER : '\'' ~[(\n] '\'' | '\'(\'' {!Character.isLetterOrDigit(_input.LA(-4))}? ;

SPACE        : [ \t\n\f\u000B\u00A0\uFEFF]+ -> skip ;
COMMENT      : ('--' ~[\n]* | '/*' COMMENT_TEXT '*'+ '/') -> skip ;
OPEN_COMMENT : '/*' COMMENT_TEXT '*'* EOF ;
OTHER        : . ;

fragment LETTER options { caseInsensitive = false; } : [a-zA-Z\u00C0-\u00D6\u00D8-\u00F6\u00F8-\u00FF] ;
fragment DIGITS       : [0-9] [0-9_]* ;
fragment COMMENT_TEXT : (~'*' | '*'+ ~[*/])* ;
